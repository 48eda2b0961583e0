use geo_kernel::{Error, FillRule, Kernel, Role, Rows};
use geo_mesh::{Domain, Mode, Quality, QualityMesh};

use crate::source::Source;

pub(crate) fn mesh(source: &mut Source) {
    let (most, mut rows) = (source.size(5, 12), Rows::default());
    for _ in 0..=source.below(2) {
        rows.push(&source.polygon(most));
    }
    rows.push_part(Role::Path, source.points(3));
    rows.push_part(Role::Point, source.points(2));
    rows.end_row();
    let (domain, filling) = (Domain::new(rows.iter()).unwrap(), source.below(4));
    let domain = match filling {
        2 => domain.with_fill_rule(source.pick(FillRule::ALL)),
        3 => domain.with_seeds(&source.points(1), &source.points(2)).unwrap(),
        _ => domain,
    };
    let mode = source.pick(&[Mode::Constrained, Mode::KeepBoundary, Mode::Conforming]);
    let area = source.flag().then(|| source.length().abs());
    let quality = Quality::default().min_angle(source.pick(&[20.0, 0.0, 30.0])).mode(mode);
    let quality = quality.max_area(area.unwrap_or(f64::INFINITY)).limit(500);
    source.show(&(&domain, quality));
    match under_each_kernel!(source, refined(&domain, &quality)) {
        Ok(mesh) => mesh.check(&domain, &quality).unwrap(),
        Err(Error::TooLarge { .. }) => {}
        Err(Error::Invalid(_)) if filling == 3 || mode == Mode::Conforming || area.is_some() => {}
        Err(error) => panic!("{error}"),
    }
}

fn refined<K: Kernel>(domain: &Domain, quality: &Quality) -> Result<QualityMesh, Error> {
    QualityMesh::new::<K>(domain, quality)
}
