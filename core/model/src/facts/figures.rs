//! The facts that may be computed: size, volume, density and mass.

use steplens_base::{Message, message, say};

use crate::{
    computed::{Amount, DensitySource, Disagreement, Physical},
    entities::item::Quantity,
    wording::{Sign, Words, joined, kinds},
};

/// What one part has of such a fact.
#[derive(Default)]
pub struct Figure<'a> {
    /// The file's value, which wins. A zero is a placeholder, and does not count.
    pub stated: Option<Quantity<'a>>,
    pub computed: Option<Estimate>,
    pub disagreement: Option<Disagreement>,
    /// What the computed value leaves out, or why there is none.
    pub caveats: Vec<Message>,
    /// Whether a computed value is yet to come.
    pub is_pending: bool,
}

/// A value that the file does not state.
#[derive(Debug, Clone)]
pub struct Estimate {
    pub amount: Amount,
    pub sign: Sign,
    /// How it came about, such as "density × volume".
    pub origin: Message,
}

impl Figure<'_> {
    /// The computed value, unless the file states one.
    pub fn estimate(&self) -> Option<&Estimate> {
        self.computed.as_ref().filter(|_| self.stated.is_none())
    }

    /// Whether it says anything that the file does not.
    pub fn adds_to_file(&self) -> bool {
        match self.stated {
            Some(_) => self.disagreement.is_some(),
            None => self.computed.is_some() || self.is_pending || !self.caveats.is_empty(),
        }
    }

    /// The value that wins, with its sign, or else a word for its absence.
    pub fn text(&self, words: Words) -> String {
        match (&self.stated, &self.computed) {
            (Some(stated), _) => words.quantity(stated),
            (None, Some(computed)) => computed.text(words),
            (None, None) if self.is_pending => say!(words, "measuring"),
            (None, None) => say!(words, "not-known"),
        }
    }

    /// Where that value comes from, and what it leaves out.
    pub fn note(&self, words: Words) -> String {
        match (&self.stated, &self.computed) {
            (Some(_), None) => say!(words, "from-file"),
            (Some(_), Some(it)) => say!(words, "from-file-and-computed", value = it.text(words)),
            (None, computed) => {
                let all = computed.iter().map(|it| &it.origin).chain(&self.caveats);
                joined(all.map(|it| it.text(words)), "; ")
            }
        }
    }
}

impl Estimate {
    pub fn text(&self, words: Words) -> String {
        words.amount(self.sign, self.amount)
    }

    fn of_shape(physical: &Physical, amount: Amount) -> Self {
        let is_partial = physical.shape.is_some_and(|shape| shape.is_partial);
        Self { amount, sign: Sign::new(true, is_partial), origin: message!("computed") }
    }
}

pub fn size<'a>(physical: &Physical<'a>) -> Figure<'a> {
    Figure {
        computed: physical.size().map(|it| Estimate::of_shape(physical, Amount::Size(it))),
        caveats: physical.shape.map(|shape| shape.size.caveats.clone()).unwrap_or_default(),
        is_pending: physical.is_pending,
        ..Figure::default()
    }
}

pub fn volume<'a>(physical: &Physical<'a>) -> Figure<'a> {
    let computed = physical.computed_volume();
    Figure {
        stated: physical.stated.volume_in_si().and(physical.stated.volume.clone()),
        computed: computed.map(|it| Estimate::of_shape(physical, Amount::Volume(it))),
        disagreement: physical.volume_disagreement(),
        caveats: physical.shape.map(|shape| shape.volume.caveats.clone()).unwrap_or_default(),
        is_pending: physical.is_pending,
    }
}

pub fn density<'a>(physical: &Physical<'a>) -> Figure<'a> {
    let given = physical.own_density().filter(|it| it.source != DensitySource::Stated);
    Figure {
        stated: physical.stated.density_in_si().and(physical.stated.density.clone()),
        computed: given.map(|it| Estimate {
            amount: Amount::Density(it.value),
            sign: Sign::Computed,
            origin: kinds::density_source(it.source, it.pattern),
        }),
        ..Figure::default()
    }
}

pub fn mass<'a>(physical: &Physical<'a>) -> Figure<'a> {
    let computed = physical.computed_mass();
    let may_come = physical.is_assembly || physical.own_density().is_some();
    let variants = computed.filter(|it| it.mixes_variants).map(|_| message!("mixed-variants"));
    Figure {
        stated: physical.stated.mass_in_si().and(physical.stated.mass.clone()),
        computed: computed.map(|it| Estimate {
            amount: Amount::Mass(it.kilograms),
            sign: Sign::of_mass(Some(it.source), Some(it.basis)),
            origin: kinds::mass_source(it.source, it.basis),
        }),
        disagreement: physical.mass_disagreement(),
        caveats: Vec::from_iter(variants),
        is_pending: physical.is_pending && may_come && computed.is_none(),
    }
}
