//! The arguments that say what a command computes, and with which densities.

use clap::Args;
use steplens_base::{Error, say};
use steplens_check::Settings;
use steplens_model::{
    Model,
    computed::{Computed, Densities, Density, Measuring},
};
use steplens_shape::{Measurements, measure_all};

use crate::{
    error::{InputError, Origin},
    progress,
    shared_args::ConfigArgs,
    terminal::Terminal,
};

#[derive(Args)]
pub struct DensityArgs {
    /// The density of parts that have none in the file or in the settings, such as '7.85 g/cm3'
    #[arg(long, allow_hyphen_values = true)]
    pub density: Option<String>,

    #[command(flatten)]
    pub config: ConfigArgs,
}

impl DensityArgs {
    /// The densities by material from the settings, and the flag's for the rest.
    pub fn densities(&self) -> Result<Densities, InputError> {
        let (mut densities, _) = self.config.read(Settings::densities_in)?;
        densities.set_default(self.default_density()?);
        Ok(densities)
    }

    pub fn default_density(&self) -> Result<Option<Density>, InputError> {
        let parse = |text: &String| {
            let origin = Origin::Named(format!("--density {text}"));
            text.parse().map_err(|error: Error| InputError::new(origin, error))
        };
        self.density.as_ref().map(parse).transpose()
    }
}

#[derive(Args)]
pub struct ComputeArgs {
    /// Measure no shape: it is faster, and gives no computed size or volume
    #[arg(long)]
    pub no_measure: bool,

    #[command(flatten)]
    pub weighing: DensityArgs,
}

impl ComputeArgs {
    /// Reads the settings, once for all models.
    pub fn read(&self) -> Result<Computing, InputError> {
        Ok(Computing { measures: !self.no_measure, densities: self.weighing.densities()? })
    }
}

/// What to compute of a model.
pub struct Computing {
    pub measures: bool,
    densities: Densities,
}

impl Computing {
    pub fn of(&self, model: &Model) -> Computed {
        self.computed(model, || measure_all(model))
    }

    pub fn with_progress(&self, model: &Model, terminal: Terminal) -> Computed {
        self.computed(model, || Measuring::from(&measure(model, terminal)))
    }

    fn computed(&self, model: &Model, measure: impl FnOnce() -> Measuring) -> Computed {
        let measuring = if self.measures { measure() } else { Measuring::Off };
        Computed::new(model, measuring, self.densities.clone())
    }
}

/// Measures every shape, with a progress bar if that is slow.
pub fn measure(model: &Model, terminal: Terminal) -> Measurements {
    progress::show(say!(terminal, "measuring-shapes"), |progress| Measurements::of(model, progress))
}
