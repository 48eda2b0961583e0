//! The edits of the triangle mesh, which keep its laws and its constraints.

use geo_generate::strategies::config;
use geo_map::mesh::{Cavity, Flag, GHOST, Mesh, Triangles, triangle_of};
use geo_map::{PlaneMap, Triangulation};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

#[test]
fn constraints_outlast_splits_flips_cavities_and_the_loss_of_the_ghosts() {
    // Each step has a dart, the bits that say which triangles fall, and whether to fan their cavity.
    let steps = vec(any::<(Index, u32, bool)>(), 0..37);
    proptest!(config(100), |(steps in steps)| {
        let mut mesh = Mesh::from(Triangulation::from_triangles(3, [[0, 1, 2]]).unwrap());
        let (mut cavity, mut constraints) = (Cavity::default(), Vec::new());
        for (new, (choice, mut bits, fans)) in (3..).zip(steps) {
            let solid = mesh.darts().filter(|&dart| !mesh.corners(dart).contains(&GHOST));
            let dart = *choice.get(&Vec::from_iter(solid));
            let [a, b, c, d] = mesh.quad(dart);
            let is_joined = mesh.darts().any(|dart| mesh.corners(dart)[..2] == [c, d]);
            if mesh.flag(dart) == Flag::FREE && (c == d || d == GHOST || is_joined) {
                mesh.constrain(dart, Flag::along(constraints.len()));
                constraints.push([a as usize, b as usize]);
            } else if mesh.flag(dart) == Flag::FREE {
                mesh.flip(dart);
            }
            // Only a new corner joins the cavity, so no vertex comes twice on its rim.
            let mut corners = [&mesh.corners(dart)[..], &[GHOST]].concat();
            assert!(cavity.dig(&mesh, triangle_of(dart), |beyond, _| {
                bits = bits.rotate_right(1);
                let falls = !corners.contains(&mesh.apex(beyond)) && bits % 2 == 1;
                corners.extend(falls.then(|| mesh.apex(beyond)));
                falls
            }));
            if fans {
                cavity.fan(&mut mesh, |_| new);
            } else {
                let room = [mesh.add_triangle(), mesh.add_triangle()];
                mesh.split(dart, new, room);
            }
            assert_eq!(mesh.validate(), Ok(()));
        }
        let hull = Vec::from_iter(mesh.darts().filter(|&dart| mesh.apex(dart) == GHOST));
        let (map, flags) = mesh.without_ghosts(&hull, 40, Vec::new()).unwrap();
        let forward = map.darts().zip(flags).filter(|(_, flag)| flag.is_forward());
        let mut found = Vec::from_iter(forward.map(|(dart, flag)| (flag, map.ends(dart))));
        found.sort_unstable();
        assert_eq!(found, Vec::from_iter((0..).map(Flag::along).zip(constraints)));
    });
}
