use alloc::{string::String, vec::Vec};
use serde::{Deserialize, Serialize};

/// A quantity against time, as the means of at most 640 windows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Trace {
    /// The middle of each window, counted from the start of the warm-up.
    pub time: Vec<f64>,
    /// The mean in each window.
    pub value: Vec<f64>,
    /// The standard error of each mean; zero where there is no estimate.
    pub error: Vec<f64>,
    /// The time at which measuring starts.
    pub warmup_end: f64,
    /// The time at which the run will end.
    pub end: f64,
}

/// A normalised histogram.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Curve {
    /// The centres of the bins, evenly spaced.
    pub x: Vec<f64>,
    /// The density in each bin.
    pub y: Vec<f64>,
    /// The standard error of each `y`, once there are enough samples to measure it.
    pub error: Option<Vec<f64>>,
    /// The exact ground state's density at `x`, where it is known.
    pub exact: Option<Vec<f64>>,
    /// What `x` and `y` are.
    #[serde(default)]
    pub axes: [CurveAxis; 2],
}

/// What a curve shows along one axis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CurveAxis {
    /// Such as `r` or `probability`.
    pub label: String,
    /// The powers of energy and of length in its unit.
    pub powers: [i32; 2],
}

#[doc(hidden)]
impl CurveAxis {
    /// Those of the probability per unit of something with this label and these powers.
    pub fn of_probability(label: &str, powers: [i32; 2]) -> [Self; 2] {
        let per_unit = powers.map(|power| -power);
        [
            Self { label: label.into(), powers },
            Self { label: "probability".into(), powers: per_unit },
        ]
    }

    /// Those of particles per unit volume against the radius.
    pub fn of_radial_density(dim: usize) -> [Self; 2] {
        let per_volume = [0, -(dim as i32)];
        [
            Self { label: "r".into(), powers: [0, 1] },
            Self { label: "density".into(), powers: per_volume },
        ]
    }
}

/// Particles per unit area on a square grid. In three dimensions it is a projection.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Map {
    /// The names of the horizontal and the vertical axis.
    pub axes: [String; 2],
    /// Both axes run from `-extent` to `extent`, about `centre` if there is one.
    pub extent: f64,
    /// Cells along each axis.
    pub size: usize,
    /// Row by row, from the bottom left.
    pub values: Vec<f32>,
    /// In a conditional density, the point near which one electron is held.
    pub held_at: Option<[f64; 2]>,
    /// The middle of the grid, unless it is the origin.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub centre: Option<[f64; 2]>,
}

/// Where the electrons of one spin are. Both integrate to their number.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SpinDensity {
    /// As [`Densities::map`].
    pub map: Option<Map>,
    /// As [`Densities::radial`].
    pub radial: Option<Curve>,
}

/// The histograms of a run. Each is absent where it has no meaning, and during the warm-up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Densities {
    /// The one-body density, which integrates to the number of particles.
    pub map: Option<Map>,
    /// The one-body density per unit volume against the distance r from the centre.
    pub radial: Option<Curve>,
    /// The probability per unit r of one particle's distance; it integrates to 1.
    pub radial_probability: Option<Curve>,
    /// The probability per unit length along x, in one dimension and for path integrals.
    pub along_x: Option<Curve>,
    /// The same along y, for a path integral in two dimensions.
    pub along_y: Option<Curve>,
    /// The same along z, in an elliptical trap.
    pub along_z: Option<Curve>,
    /// The probability per unit length of the distance between two particles.
    pub pair_distance: Option<Curve>,
    /// The probability per unit energy of the local energy.
    pub local_energy: Option<Curve>,
    /// For dots, the density of the other electrons while one is held near a point.
    pub conditional: Option<Map>,
    /// For a dot with electrons of both spins in unequal numbers: spin up, then spin down.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub by_spin: Vec<SpinDensity>,
    /// The point from which r is measured, unless it is the origin.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub centre: Option<Vec<f64>>,
}

impl Densities {
    /// Every curve that it has.
    pub fn curves_mut(&mut self) -> impl Iterator<Item = &mut Curve> {
        #[rustfmt::skip]
        let Self {
            radial, radial_probability, along_x, along_y, along_z, pair_distance, local_energy, by_spin,
            map: _, conditional: _, centre: _,
        } = self;
        let own =
            [radial, radial_probability, along_x, along_y, along_z, pair_distance, local_energy];
        own.into_iter().chain(by_spin.iter_mut().map(|spin| &mut spin.radial)).flatten()
    }

    /// Every map that it has.
    pub fn maps_mut(&mut self) -> impl Iterator<Item = &mut Map> {
        let of_spins = self.by_spin.iter_mut().map(|spin| &mut spin.map);
        [&mut self.map, &mut self.conditional].into_iter().chain(of_spins).flatten()
    }

    /// Drops the maps, which take most of the room.
    #[doc(hidden)]
    pub fn drop_maps(&mut self) {
        (self.map, self.conditional) = (None, None);
        self.by_spin.iter_mut().for_each(|spin| spin.map = None);
    }

    /// For histograms that were counted about `centre`.
    pub(crate) fn about(mut self, centre: &[f64]) -> Self {
        if centre.iter().all(|&middle| middle == 0.0) {
            return self;
        }
        let curves = [&mut self.along_x, &mut self.along_y, &mut self.along_z];
        for (curve, middle) in curves.into_iter().zip(centre) {
            curve.iter_mut().flat_map(|curve| &mut curve.x).for_each(|x| *x += middle);
        }
        if let Some(map) = &mut self.map {
            map.centre = centre.first_chunk().copied();
        }
        Self { centre: Some(centre.into()), ..self }
    }
}
