use geo_io::{Layer, ReadError, ReadOptions};
use geo_kernel::{Rational, RationalPoint};

use crate::{layer, refusal};

fn exactly(content: &str) -> Result<Layer<RationalPoint>, ReadError> {
    geo_io::read(content, &ReadOptions::default())
}

#[test]
fn exact_numbers_are_what_they_spell() {
    let [x, y] = [(1, 10), (-7, 3)].map(|(p, q)| Rational::new(p.into(), q.into()));
    for file in ["0.1,-7/3", "x;y\n0,1;-14/6", "POINT (1e-1 -0.7/0.3)"] {
        assert_eq!(exactly(file).unwrap().points(), [RationalPoint::new(&x, &y)]);
    }
    assert!(exactly("1/0,1").unwrap_err().to_string().contains("divides by zero"));
}

#[test]
fn what_passes_a_limit_is_refused_with_the_limit() {
    let nested =
        |depth| format!("{}POINT (1 2){}", "GEOMETRYCOLLECTION (".repeat(depth), ")".repeat(depth));
    assert_eq!(layer(nested(60)).points(), [[1.0, 2.0]]);
    assert!(exactly("1e10000,1e-10000").is_ok());
    let errors = [
        refusal(nested(100_000)),
        refusal("010700000001000000".repeat(100_000)),
        refusal(r#"{"type":"GeometryCollection","geometries":["#.repeat(100_000)),
        refusal(format!("x,y\n0.{},1\n", "3".repeat(10_000))),
        exactly("1e999999999,1").unwrap_err(),
        exactly("1e-99999999999999999999,1").unwrap_err(),
    ];
    for error in errors {
        assert!(error.to_string().contains("limit"), "{error}");
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    assert!(refusal(b"PK\x03\x04...").to_string().contains("ZIP"));
    assert!(refusal(b"\x1f\x8b\x08").to_string().contains("gzip"));
    assert_eq!(refusal(b"LASF\0\0").to_string().contains("feature `las`"), !cfg!(feature = "las"));
    assert_eq!(layer("LASF,x,y\na,1,2").points(), [[1.0, 2.0]]);
    assert!(refusal("Dear all,\nsee below.\nThanks\n").line().is_some());
    assert!(layer("").points().is_empty() && layer("name,WKT\n").points().is_empty());
}

#[test]
fn no_damage_makes_a_reader_panic() {
    let samples = [
        "T\nid;x;y;wé\n1;\"1,5\";2;a\n#c\n2;3;4;\"b\"\"\"\n",
        "SRID=1;MULTIPOLYGON Z (((0 0 1, 1 0 1, 0 1 1)), EMPTY)\nPOINT (1/2 2)",
        r#"{"type":"Feature","properties":{"é":1},"geometry":{"type":"Point","coordinates":[1,2]}}"#,
        "g\n0102000020E610000001000000000000000000F03F0000000000000040",
    ];
    for sample in samples.map(str::as_bytes) {
        for cut in 0..sample.len() {
            for junk in ["", "\"", "\n", "(", "[", ",", "é", "F", "#"].map(str::as_bytes) {
                for tail in [&sample[cut + 1..], &[]] {
                    let file = [&sample[..cut], junk, tail].concat();
                    if let Ok(layer) = geo_io::read::<[f64; 2]>(file, &ReadOptions::default()) {
                        assert!(layer.segments().iter().flatten().flatten().all(|c| c.is_finite()));
                    }
                }
            }
        }
    }
}
