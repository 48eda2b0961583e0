use geo_check::Extent;
use geo_delaunay::{Cells, Clip, Concavity, Delaunay, Relaxation, Shape, WeightedDelaunay};
use geo_kernel::{Error, Filtered, Kernel, Role, Rows};
use geo_map::Triangulation;

use crate::source::{Source, Xy};

pub(crate) fn shapes(source: &mut Source) {
    let (most, radius, holes) = (source.size(14, 200), size(source), source.flag());
    let concavity = match source.flag() {
        true => Concavity::ratio(f64::from(source.byte()) / 255.0),
        false => Concavity::max_length(size(source)),
    };
    let concavity = concavity.with_holes(holes);
    let garbage = source.list(4, |source| {
        let role = source.pick(&[Role::Shell, Role::Hole, Role::Path, Role::Point]);
        (role, source.list(5, |source| source.below(8)))
    });
    let points = source.points(most);
    source.show(&(&points, radius, concavity, &garbage));

    let proof = &geo_delaunay::triangulate(&points).unwrap().into_triangulation();
    let [alpha, hull] = under_each_kernel!(source, wrap(&points, radius, concavity)).unwrap();
    geo_check::alpha_shape::<Filtered>(&points, proof, &radius, alpha.parts()).unwrap();
    geo_check::concave_hull::<Filtered>(&points, proof, &concavity, hull.parts()).unwrap();

    let mut claim = Rows::default();
    garbage.into_iter().for_each(|(role, part)| claim.push_part(role, part));
    if geo_check::alpha_shape::<Filtered>(&points, proof, &radius, claim.together()).is_ok() {
        assert_eq!(claim.vertices().len(), alpha.parts().vertices().len());
    }
    _ = geo_check::concave_hull::<Filtered>(&points, proof, &concavity, claim.together());
}

fn size(source: &mut Source) -> f64 {
    source.point()[0].abs()
}

fn wrap<K: Kernel>(points: &[Xy], radius: f64, concavity: Concavity) -> Result<[Shape; 2], Error> {
    let mesh = Delaunay::<K>::new(points)?;
    Ok([mesh.alpha_shape(points, &radius)?, mesh.concave_hull(points, &concavity)?])
}

pub(crate) fn power(source: &mut Source) {
    let most = source.size(12, 200);
    let region = source.flag().then(|| Clip::region(&Vec::from_iter(source.polygon(6).rings())));
    let sites = source.list(most, |source| (source.point(), source.point()[0]));
    let (points, weights): (Vec<_>, Vec<_>) = sites.into_iter().unzip();
    let clip = region.map_or_else(|| Clip::around::<Filtered>(&points), Result::unwrap);
    source.show(&(&points, &weights, &clip));

    let (proof, hidden, cells) =
        under_each_kernel!(source, weigh(&points, &weights, &clip)).unwrap();
    geo_check::weighted_delaunay::<Filtered>(&points, &weights, &proof, &hidden).unwrap();
    let extent = clip.rings().map_or(Extent::Box(clip.bounds()), Extent::Region);
    geo_check::power_cells::<Filtered>(&points, &weights, &proof, cells.into_iter(), extent)
        .unwrap();

    let (relaxed, cells) = under_each_kernel!(source, step(&points, &clip)).unwrap();
    geo_check::relaxation_step(&points, cells.into_iter(), relaxed.points()).unwrap();
}

type Rings = Vec<(usize, Vec<Xy>)>;

fn rings(cells: &Cells) -> Rings {
    cells.all_rings().map(|ring| (ring.site(), ring.points().collect())).collect()
}

fn weigh<K: Kernel>(
    points: &[Xy],
    weights: &[f64],
    clip: &Clip,
) -> Result<(Triangulation, Vec<usize>, Rings), Error> {
    let mesh = WeightedDelaunay::<K>::new(points, weights)?;
    Ok((mesh.triangulation().clone(), mesh.hidden().to_vec(), rings(&mesh.cells(clip)?)))
}

fn step<K: Kernel>(points: &[Xy], clip: &Clip) -> Result<(Relaxation, Rings), Error> {
    let mut sites = Relaxation::new(points)?;
    let (_, cells) = sites.step::<K>(clip)?;
    Ok((sites, rings(&cells)))
}
