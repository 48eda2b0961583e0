use geo_generate::strategies::{config, polygon};
use geo_kernel::{Error, Exact, Filtered, Kernel};
use geo_polygon::{FillRule, Operands, Operation, Polygon, Precision, Region, repair_structure};
use proptest::prelude::*;

fn structured<K: Kernel>(polygons: &[Polygon]) -> Result<Region<K>, Error> {
    let mut operands = Operands::<K>::new();
    operands.push_structured(polygons)?;
    operands.region(Operation::Union)
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn each_polygon_is_its_shell_less_one_hole_after_another(polygons in polygon(6).many(0..3)) {
        let polygons = Vec::from_iter(polygons.into_iter().map(Polygon::from_iter));
        let inside = |ring| <Region>::from_rings([ring], FillRule::NonZero);
        let mut expected = <Region>::empty();
        for Polygon { shell, holes } in &polygons {
            let rest = holes.iter().try_fold(inside(shell)?, |rest, hole| rest.difference(&inside(hole)?));
            expected = expected.union(&rest?)?;
        }
        let region = structured::<Filtered>(&polygons)?;
        prop_assert!(region.relation(&expected)?.equals());
        let exact = structured::<Exact>(&polygons)?;
        prop_assert_eq!(exact.polygons(Precision::Double), region.polygons(Precision::Double));
    }
}

#[test]
fn an_error_names_the_polygon_and_not_the_ring() {
    let ring = vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    let polygons = [Polygon::new(ring.clone(), vec![ring]), vec![[f64::NAN, 0.0]].into()];
    assert_eq!(repair_structure(&polygons), Err(Error::NotFinite { index: 1 }));
}
