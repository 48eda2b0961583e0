use geo_check::SegmentDiagram;
use geo_kernel::{Filtered, LazyPoint};
use geo_medial::{PlaneMap, Site};

use super::garbage::ODD_NUMBERS;
use super::{disturbed, misname, spoil};
use crate::algorithms::medial::{Ruler, numbers};
use crate::algorithms::segments::largest;
use crate::source::Source;

/// The checker allows for rounding, so the verdict is bounded from one side: every vertex of an
/// accepted diagram has an empty disc that touches the sites of its cells.
pub(crate) fn medial(source: &mut Source) {
    let rows = source.segments(4);
    let map = &geo_medial::voronoi(&rows).unwrap();
    let points = disturbed(source, &Vec::from_iter(map.points().iter().map(LazyPoint::nearest)));
    let mut segments = map.segments().to_vec();
    let mut discs = Vec::from_iter(map.vertices().map(|vertex| map.disc(vertex).map(numbers)));
    let mut sites = vec![Site::Point(0); map.dart_bound()];
    map.darts().for_each(|dart| sites[map.dart_index(dart)] = map.site(dart));
    let (a, b) = (source.below(sites.len()), source.below(sites.len()));
    match source.below(5) {
        _ if sites.is_empty() => {}
        0 => spoil(source, &mut segments, |source, ends| misname(source, ends, points.len())),
        1 => {
            let [first, second] = [sites[a], sites[b]];
            let swapped = sites.iter_mut().filter(|site| [first, second].contains(site));
            swapped.for_each(|site| *site = if *site == first { second } else { first });
        }
        2 => sites[a] = source.pick(&[Site::Point, Site::Left, Site::Right])(b),
        3 => {
            let (count, [x, y]) = (discs.len(), source.point());
            let (length, odd) = (source.length(), source.pick(&ODD_NUMBERS));
            let choices = [None, discs[b % count], Some([x, y, length]), Some([x, odd, odd])];
            discs[a % count] = source.pick(&choices);
        }
        _ => {}
    }
    source.show(&(&rows, &points, &segments, &sites, &discs));
    let (site, disc) = (&|dart| sites[map.dart_index(dart)], &|vertex: usize| discs[vertex]);
    let claim = SegmentDiagram { points: &points, segments: &segments, map, site, disc };
    if geo_check::segment_voronoi::<Filtered, _>(&claim).is_err() {
        return;
    }
    let shape = |site| match site {
        Site::Point(point) => [points[point]; 2],
        Site::Left(side) | Site::Right(side) => segments[side].map(|end| points[end as usize]),
    };
    let all = (0..points.len()).map(Site::Point).chain((0..segments.len()).map(Site::Left));
    let all = Vec::from_iter(all.map(shape));
    for dart in map.darts() {
        if let Some(disc @ [x, y, radius]) = discs[map.origin(dart)] {
            let ruler = Ruler::new(&all, largest(&[[x, y], [radius; 2]]));
            assert!(ruler.fits(disc) && ruler.is_nearest([x, y], shape(site(dart))), "{disc:?}");
        }
    }
}
