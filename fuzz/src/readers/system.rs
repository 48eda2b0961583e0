use geo_io::CoordinateSystem;

use super::edited;
use crate::source::Source;

const SAMPLES: [&str; 6] = [
    "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG:9.1:7837",
    "http://www.opengis.net/def/crs/OGC/1.3/CRS84",
    r#"PROJCS["Grid",GEOGCS["GCS",DATUM["D_WGS_1984",SPHEROID["W",6378137.0,298.257223563]],
    PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator"],
    PARAMETER["Standard_Parallel_1",0],UNIT["Meter",1]],VERTCS["EGM96_Geoid",UNIT["Meter",1]]"#,
    r#"COMPD_CS["a ""b""",GEOGCS["c",DATUM["d",SPHEROID["e",6e6,0],TOWGS84[1,2,3]],UNIT["f",1],
    AUTHORITY["EPSG","4326"]],VERT_CS["g",AUTHORITY["EPSG","5773"]],AUTHORITY["EPSG","9707"]]"#,
    r#"BOUNDCRS[SOURCECRS[GEODCRS["a",ENSEMBLE["b",ELLIPSOID["c",1,2]],CS[ellipsoidal,2],
    AXIS["d",east,ANGLEUNIT["e",1]],ID["IGNF","F"]]]]"#,
    r#"{"type":"CompoundCRS","name":"a","components":[{"id":{"authority":"EPSG","code":2056}}]}"#,
];

const TOKENS: &str = "[~]~(~)~,~\"~\"\"~:~+~/~é~0~-1~1e308~NaN~A[~COMPD_CS[~,ID[\"ESRI\",54009]";

/// A system never differs from itself or from its own definition, and differing is mutual.
pub(crate) fn system(source: &mut Source) {
    let tokens = Vec::from_iter(TOKENS.split('~').map(str::as_bytes));
    let texts = [(); 2].map(|()| {
        let sample = source.pick(&SAMPLES);
        String::from_utf8_lossy(&edited(source, sample.as_bytes(), &tokens)).into_owned()
    });
    source.show(&texts);
    let systems = Vec::from_iter(texts.iter().filter_map(|text| CoordinateSystem::parse(text)));
    for system in &systems {
        assert!(!system.to_string().is_empty() && !system.differs_from(system));
        assert_eq!(system.differs_from(&systems[0]), systems[0].differs_from(system));
        if let Some(wkt) = system.wkt() {
            let again = CoordinateSystem::parse(wkt).unwrap();
            assert!(!again.differs_from(system));
            assert_eq!(again.is_geographic(), system.is_geographic());
        }
    }
}
