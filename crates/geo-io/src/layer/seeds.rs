/// The points by which a `.poly` file tells what its segments enclose.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Seeds {
    /// A point in each face that is a hole.
    pub holes: Vec<[f64; 2]>,
    /// A point in each face that has an attribute.
    pub regions: Vec<RegionSeed>,
}

/// What a `.poly` file says of the face around a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RegionSeed {
    /// The point.
    pub point: [f64; 2],
    /// A number for the face's triangles, such as that of a material.
    pub attribute: f64,
    /// The greatest area of those triangles. It is positive.
    pub max_area: Option<f64>,
}
