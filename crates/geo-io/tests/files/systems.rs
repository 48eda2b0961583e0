use geo_io::CoordinateSystem;
use proptest::prelude::*;

#[track_caller]
fn system(text: &str) -> CoordinateSystem {
    CoordinateSystem::parse(text).unwrap_or_else(|| panic!("{text} is no system"))
}

#[track_caller]
fn differ(a: &str, b: &str) -> bool {
    let (a, b) = (system(a), system(b));
    assert_eq!(a.differs_from(&b), b.differs_from(&a));
    a.differs_from(&b)
}

/// A geographic system as ESRI writes it.
fn base(datum: &str, ellipsoid: &str) -> String {
    format!(
        r#"GEOGCS["GCS",DATUM["{datum}",SPHEROID["S",{ellipsoid}]],PRIMEM["Greenwich",0.0],{}]"#,
        r#"UNIT["Degree",0.0174532925199433]"#
    )
}

const GRS80: &str = "6378137.0,298.257222101";
const WGS84: &str = "6378137.0,298.257223563";

/// A projected system as ESRI writes it, from parameters such as `False_Easting=5 Azimuth=3`.
fn grid(name: &str, base: &str, method: &str, parameters: &str, unit: f64) -> String {
    let parameters = parameters.split_whitespace().map(|parameter| {
        let (name, value) = parameter.split_once('=').unwrap();
        format!(r#"PARAMETER["{name}",{value}],"#)
    });
    let parameters = String::from_iter(parameters);
    format!(r#"PROJCS["{name}",{base},PROJECTION["{method}"],{parameters}UNIT["U",{unit}]]"#)
}

fn zone(base: &str, meridian: f64) -> String {
    let parameters =
        format!("False_Easting=500000 Central_Meridian={meridian} Scale_Factor=0.9996");
    grid("Zone", base, "Transverse_Mercator", &parameters, 1.0)
}

#[test]
fn every_spelling_of_a_code_gives_that_code() {
    let spellings = [
        ("EPSG:25832| epsg:25832\n|25832|SRID=25832|+init=epsg:25832 +no_defs|ESRI:25832", 25832),
        (
            "urn:ogc:def:crs:EPSG::2056|urn:ogc:def:crs:EPSG:6.9:2056|urn:x-ogc:def:crs:EPSG:2056",
            2056,
        ),
        ("http://www.opengis.net/def/crs/EPSG/0/2056|https://epsg.io/2056.wkt", 2056),
        ("http://www.opengis.net/gml/srs/epsg.xml#2056", 2056),
        ("OGC:CRS84|CRS:84|crs84|urn:ogc:def:crs:OGC:1.3:CRS84", 4326),
        ("urn:ogc:def:crs:OGC::CRS83", 4269),
        ("http://www.opengis.net/def/crs/OGC/1.3/CRS27", 4267),
        ("900913|EPSG:900913|ESRI:102100|EPSG:3785", 3857),
        (r#"PROJCS["a",AUTHORITY["EPSG","2056"]]|projcrs ("a", id ("EPSG", 2056))"#, 2056),
        (r#"{"type":"ProjectedCRS","name":"a","id":{"authority":"EPSG","code":2056}}"#, 2056),
    ];
    for (texts, code) in spellings {
        for text in texts.split('|') {
            assert_eq!(system(text).epsg(), Some(code), "{text}");
            assert_eq!(system(text).to_string(), format!("EPSG:{code}"));
        }
    }
}

#[test]
fn every_form_of_the_member_in_geojson_gives_its_code() {
    let members = [
        r#"{"type":"name","properties":{"name":"EPSG:2056"}}"#,
        r#"{"type":"EPSG","properties":{"code":2056}}"#,
        r#"{"type":"link","properties":{"href":"http://spatialreference.org/ref/epsg/2056/proj4/"}}"#,
        r#""EPSG:2056""#,
    ];
    for member in members {
        let layer =
            crate::layer(format!(r#"{{"type":"Point","coordinates":[1,2],"crs":{member}}}"#));
        assert_eq!(
            layer.coordinate_system().and_then(CoordinateSystem::epsg),
            Some(2056),
            "{member}"
        );
    }
}

#[test]
fn other_text_is_no_system() {
    let texts = "|0|-1|EPSG:|EPSG:x|C:4326|utm 32|POINT (1 2)|PROJCS[\"a\"|PROJCS[\"a\"]]|{}|\
        +init=epsg:2263 +units=m|https://example.org/4326";
    for text in texts.split('|') {
        assert!(CoordinateSystem::parse(text).is_none(), "{text}");
    }
    let nested = |depth| format!("LOCAL_CS[{}1{}]", "A[".repeat(depth), "]".repeat(depth));
    assert!(CoordinateSystem::parse(&nested(31)).is_some());
    assert!(CoordinateSystem::parse(&nested(1_000_000)).is_none());
}

#[test]
fn the_code_of_a_part_is_not_that_of_the_whole() {
    let site = system(r#"PROJCS["Site",GEOGCS["a",AUTHORITY["EPSG","4326"]],UNIT["m",1]]"#);
    assert_eq!((site.epsg(), site.to_string(), site.is_geographic()), (None, "Site".into(), false));
    let mollweide = system("ESRI:54009");
    assert_eq!((mollweide.epsg(), mollweide.to_string()), (None, "ESRI:54009".into()));
}

#[test]
fn systems_differ_only_where_that_is_known() {
    let local = base("D_Local", GRS80);
    let own = zone(&local, 10.5);
    for other in [&zone(&local, 10.6), &zone(&base("D_Local", "6378388,297"), 10.5), &local] {
        assert!(differ(&own, other), "{other}");
    }
    assert!(differ(&own, "4326") && differ(&own, &own.replace("\"U\",1", "\"U\",0.3048")));
    assert!(differ(&own, &own.replace("Transverse_Mercator", "Cassini")));
    assert!(differ("25832", "3857") && differ("ESRI:54009", "4326"));

    assert!(!differ(&own, &own.replace("Transverse_Mercator", "Gauss_Kruger")));
    assert!(!differ(&own, &own.replace("Transverse_Mercator", "Unheard_Of")));
    assert!(!differ(&own, &zone(&base("Local datum of 1990", GRS80), 10.500_000_000_1)));
    assert!(!differ("IGNF:LAMB93", "2154") && !differ("25832+7837", "25832"));
    assert!(!differ(&base("D_WGS_1984", WGS84), "OGC:CRS84"));
}

proptest! {
    #![proptest_config(geo_generate::strategies::config(16))]

    #[test]
    fn the_layout_of_a_definition_does_not_matter(
        gap in "[ \t\r\n]{0,3}",
        name in "[a-z\\[\\](),é]{1,9}",
        meridian in -1800..1800,
        is_round: bool,
    ) {
        let plain = zone(&base("D_WGS_1984", WGS84), f64::from(meridian) / 10.0);
        let [open, close] = if is_round { ['(', ')'] } else { ['[', ']'] };
        let spaced = plain.replace(',', &format!("{gap},{gap}")).replace("PROJCS", "ProjCS");
        let spaced = spaced.replace('[', &format!("{gap}{open}")).replace(']', &format!("{close}{gap}"));
        let spaced = spaced.replace("Zone", &format!("{name}\"\""));
        prop_assert_eq!(system(&spaced).epsg(), system(&plain).epsg());
        prop_assert!(!differ(&spaced, &plain));
        prop_assert!(differ(&spaced, &zone(&base("D_WGS_1984", WGS84), 0.05)));
    }
}

#[cfg(not(feature = "epsg"))]
#[test]
fn without_the_table_only_wgs_84_is_defined() {
    assert_eq!(system(&base("D_WGS_1984", WGS84)).epsg(), Some(4326));
    assert_eq!(system(system("4326").wkt().unwrap()).epsg(), Some(4326));
    assert_eq!(system("32632").wkt(), None);
    let text = zone(&base("D_WGS_1984", WGS84), 9.0);
    assert_eq!((system(&text).epsg(), system(&text).wkt()), (None, Some(&*text)));
    assert!(!differ(&text, "32632"));
}

#[cfg(feature = "epsg")]
mod listed {
    use super::*;

    #[test]
    fn a_definition_without_a_code_is_found_by_what_it_says() {
        let (wgs84, nad83) = (base("D_WGS_1984", WGS84), base("D_North_American_1983", GRS80));
        let swiss = |datum| base(datum, "6377397.155,299.1528128");
        let long_island = |easting: &str, unit| {
            let parameters = format!(
                "False_Easting={easting} Central_Meridian=-74 Latitude_Of_Origin=40.16666666666666 \
                Standard_Parallel_1=40.66666666666666 Standard_Parallel_2=41.03333333333333"
            );
            grid("Island", &nad83, "Lambert_Conformal_Conic", &parameters, unit)
        };
        let cases = [
            (wgs84.clone(), Some(4326)),
            (zone(&wgs84, 9.0), Some(32632)),
            (zone(&base("D_ETRS_1989", GRS80), 9.0), Some(25832)),
            (swiss("D_CH1903"), Some(4149)),
            (swiss("D_CH1903+"), Some(4150)),
            (long_island("984250", 1200.0 / 3937.0), Some(2263)),
            (long_island("300000", 1.0), Some(32118)),
            (grid("World", &wgs84, "Mercator", "Standard_Parallel_1=0", 1.0), Some(3395)),
            (grid("WGS_84_Pseudo_Mercator", &wgs84, "Mercator", "", 1.0), Some(3857)),
            (grid("Web", &wgs84, "Mercator_Auxiliary_Sphere", "", 1.0), Some(3857)),
            // The international foot, another meridian under a listed name, and unknown datums.
            (long_island("984250", 0.3048), None),
            (zone(&wgs84, 9.5).replace("Zone", "WGS_1984_UTM_Zone_32N"), None),
            (zone(&base("D_unknown", GRS80), 9.0), None),
            (base("D_WGS_1984", "6378388,297"), None),
        ];
        for (text, code) in cases {
            assert_eq!(system(&text).epsg(), code, "{text}");
        }
    }

    #[test]
    fn a_code_falls_if_the_parameters_were_edited() {
        let edited = system("32632").wkt().unwrap().replace("500000", "400000");
        assert_eq!((system(&edited).epsg(), system(&edited).wkt()), (None, Some(&*edited)));
        assert!(differ(&edited, "32632"));
    }

    #[test]
    fn heights_and_the_order_of_axes_make_no_difference() {
        for (a, b) in [("7405", "27700"), ("4979", "4326"), ("3044", "25832"), ("31467", "5677")] {
            assert!(!differ(a, b), "{a} {b}");
        }
        for (a, b) in [("25832", "32632"), ("4258", "4326"), ("5513", "5514"), ("7405", "29902")] {
            assert!(differ(a, b), "{a} {b}");
        }
    }

    #[test]
    fn a_datum_differs_by_its_name_unless_it_may_be_a_realisation() {
        let on = |datum, ellipsoid| zone(&base(datum, ellipsoid), 10.5);
        assert!(differ(&on("D_European_1950", "6378388,297"), &on("D_Monte_Mario", "6378388,297")));
        assert!(!differ(&on("D_ETRS_1989", GRS80), &on("ETRF2000_Poland", GRS80)));
    }

    #[test]
    fn a_compound_system_stays_whole() {
        let esri =
            format!(r#"{},VERTCS["EGM96_Geoid",UNIT["Meter",1]]"#, base("D_WGS_1984", WGS84));
        assert_eq!((system(&esri).epsg(), system(&esri).is_geographic()), (Some(9707), true));
        assert_eq!(system("EPSG:27700+5701").epsg(), Some(7405));
        let unlisted = system("urn:ogc:def:crs,crs:EPSG::32632,crs:EPSG::5701");
        assert_eq!(unlisted.epsg(), None);
        assert_eq!(system(unlisted.wkt().unwrap()).to_string(), "EPSG:32632+EPSG:5701");
    }

    #[test]
    fn a_listed_definition_gives_its_system_with_its_code_and_without() {
        let codes = (2000..32767).step_by(61).map(CoordinateSystem::from_epsg);
        let listed = Vec::from_iter(codes.filter(|system| system.wkt().is_some()));
        assert!(listed.len() > 100);
        for listed in listed {
            let wkt = listed.wkt().unwrap();
            assert_eq!(system(wkt).epsg(), listed.epsg());
            if wkt.starts_with("GEOGCS") || wkt.starts_with("PROJCS") {
                assert_eq!(listed.is_geographic(), wkt.starts_with("GEOGCS"));
                let found = system(&wkt.replace("AUTHORITY", "REMARK"));
                assert!(found.epsg().is_some() && !found.differs_from(&listed), "{wkt}");
            }
        }
    }
}
