/// How the energy is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Variational Monte Carlo.
    Vmc,
    /// Diffusion Monte Carlo.
    Dmc,
    /// Path-integral Monte Carlo.
    Pimc,
}

impl Method {
    /// Its name in links and results.
    pub fn name(self) -> &'static str {
        match self {
            Method::Vmc => "vmc",
            Method::Dmc => "dmc",
            Method::Pimc => "pimc",
        }
    }
}
