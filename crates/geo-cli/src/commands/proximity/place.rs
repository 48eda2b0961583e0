//! Constructed points in the JSON form.

use geo_io::Vertex;
use geo_kernel::{Kernel, Lazy, LazyPoint, RationalPoint};
use serde::{Deserialize, Serialize};

use crate::failure::Failure;

/// Two doubles, or the strings that `--fractions` asks for.
#[derive(Debug, Deserialize, Serialize)]
#[serde(untagged)]
pub(super) enum Place {
    Rounded([f64; 2]),
    Exact([String; 2]),
}

impl Place {
    pub(super) fn of(point: &LazyPoint, fractions: bool) -> Result<Self, Failure> {
        if fractions {
            let exact = point.to_rational().to_vector();
            return Ok(Self::Exact([exact.x.to_string(), exact.y.to_string()]));
        }
        let advice =
            "a point is beyond the range of doubles; --to json --fractions gives it exactly";
        let nearest = Some(point.nearest()).filter(|at| at.iter().all(|value| value.is_finite()));
        nearest.map(Self::Rounded).ok_or_else(|| Failure::Unusable(advice.to_owned()))
    }

    pub(super) fn point(&self) -> Result<LazyPoint, Failure> {
        let point = match self {
            Self::Rounded(doubles) => Lazy::point(*doubles).ok_or("it is not finite".to_owned()),
            Self::Exact([x, y]) => match RationalPoint::parse(x, y) {
                Ok(exact) => Ok((&exact).into()),
                Err(error) => Err(error.to_string()),
            },
        };
        point.map_err(|cause| Failure::Unusable(format!("the centre is unreadable: {cause}")))
    }
}
