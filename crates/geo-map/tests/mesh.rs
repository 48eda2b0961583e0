//! The edits of the triangle mesh, which keep its laws and its constraints.

use geo_map::mesh::{Cavity, Flag, GHOST, Mesh, Triangles, triangle_of};
use geo_map::{PlaneMap, Triangulation};
use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

#[test]
fn constraints_outlast_splits_flips_cavities_and_the_loss_of_the_ghosts() {
    for seed in 0..50 {
        let random = &mut Pcg32::seed_from_u64(seed);
        let mut mesh = Mesh::from(Triangulation::from_triangles(3, [[0, 1, 2]]).unwrap());
        let (mut cavity, mut constraints) = (Cavity::default(), Vec::new());
        for new in 3..40 {
            let solid = mesh.darts().filter(|&dart| !mesh.corners(dart).contains(&GHOST));
            let dart = solid.choose(random).unwrap();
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
                let falls = !corners.contains(&mesh.apex(beyond)) && random.random();
                corners.extend(falls.then(|| mesh.apex(beyond)));
                falls
            }));
            if random.random() {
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
    }
}
