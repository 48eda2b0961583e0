//! Meshes a terrain from surveyed heights, and interpolates a profile across it.

use geo_delaunay::{Coordinates, Error, Interpolation, PointSet};

struct Sample {
    east: f64,
    north: f64,
    height: f64,
}

impl Coordinates for Sample {
    fn coordinates(&self) -> [f64; 2] {
        [self.east, self.north]
    }
}

fn main() -> Result<(), Error> {
    // A hill, surveyed on a grid at map offsets: the corners of every cell share a circle.
    let mut survey = Vec::new();
    for row in 0..=20 {
        for column in 0..=20 {
            let (x, y) = (f64::from(column) * 50.0, f64::from(row) * 50.0);
            let height = 800.0 - (x - 500.0).hypot(y - 500.0) / 2.0;
            survey.push(Sample { east: 600_000.0 + x, north: 5_200_000.0 + y, height });
        }
    }

    let mesh = geo_delaunay::triangulate(&survey)?;
    let is_high = |corners: &[usize; 3]| corners.iter().all(|&i| survey[i].height > 700.0);
    let high = mesh.triangles().filter(is_high).count();
    println!("{} triangles, {high} of them above 700 m", mesh.triangles().len());

    let (terrain, _) = PointSet::<f64>::from_points(&survey, |i| survey[i].height)?;
    for step in 0..=6 {
        let place = [600_010.0 + 170.0 * f64::from(step), 5_200_480.0];
        match terrain.interpolate(&place, Interpolation::NaturalNeighbor, |&height| height)? {
            Some(height) => println!("{place:?}: {height:.1} m"),
            None => println!("{place:?}: outside the survey"),
        }
    }
    Ok(())
}
