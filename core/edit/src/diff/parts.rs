//! Finds which part of a new file is which of an old one.

use foldhash::{HashMap, HashSet};
use steplens_base::digest::{digest, digest_unordered};
use steplens_model::{
    population::Instance,
    wording::{exactly_one, meaningful},
};

use super::{
    pairing::{NEW, OLD, Pairing},
    records::Records,
    revision::{ASSEMBLY_LEVELS, Part, Revision},
};

/// Pairs the parts of two revisions, by the surest criterion first.
pub fn pair_parts<'r, 'a>(
    [old, new]: [&'r Revision<'a>; 2],
    records: &Records,
) -> Pairing<'r, Part<'a>> {
    let id = |part: &Part| meaningful(part.definition.product()?.id()).map(digest);
    let name = |part: &Part| meaningful(part.definition.product()?.name()).map(digest);
    let shape =
        |part: &Part| part.shape.geometry.items().next().map(|_| part.shape.geometry.digest);
    let mut parts = Pairing::new(&old.parts, &new.parts);
    // Of definitions with one name, the records around each tell which is which.
    let record = |part: &Part| {
        let is_old = std::ptr::eq(part.definition.population(), &old.words.model.population);
        records.id(if is_old { OLD } else { NEW }, part.definition.row())
    };
    parts.by(|it| Some(digest((it.content, it.used_at, record(it)?))));
    parts.by(|it| Some(digest((it.content, it.used_at))));
    parts.by(|it| Some(digest((it.label, it.used_at, record(it)?))));
    parts.by(|it| Some(digest((it.label, it.used_at))));
    parts.by(|it| Some(it.content));
    parts.by(|it| Some(digest((it.label, record(it)?))));
    parts.by(|it| Some(digest((it.label, shape(it)?))));
    parts.by(|it| Some(it.label));
    parts.by(|it| Some(digest((id(it)?, it.definition.id()))));
    parts.by(id);
    parts.by(|it| Some(digest((name(it)?, it.definition.id()))));
    parts.by(name);
    parts.by(|it| letters(&it.definition.product()?.id()));
    parts.by(|it| letters(&it.definition.product()?.name()));
    parts.by(|it| Some(digest((shape(it)?, it.used_at))));
    parts.by(shape);
    // An assembly whose id and name are both new is known by its components.
    for _ in 0..ASSEMBLY_LEVELS {
        let (paired, pairs) = (parts.pairs.len(), parts.pairs.iter().zip(1u64..));
        let marks: HashMap<Instance, u64> = pairs
            .flat_map(|((a, b), mark)| [(*a.definition, mark), (*b.definition, mark)])
            .collect();
        parts.by(|it| {
            let components = it.uses.iter().filter_map(|it| marks.get(&*it.usage.component()?));
            Some(digest_unordered(HashSet::from_iter(components).iter().map(digest)))
                .filter(|&it| it != 0)
        });
        if parts.pairs.len() == paired {
            break;
        }
    }
    // Each file is about its one root, whatever that is called.
    let roots = [old, new].map(|revision| {
        let structure = revision.words.model.structure();
        exactly_one(structure.roots())
            .or_else(|| exactly_one(structure.roots().filter(|&it| structure.is_assembly(it))))
    });
    parts.by(|it| roots.contains(&Some(it.definition)).then_some(0));
    parts
}

/// A digest of a name's letters and digits, since CAD systems change its case, dashes and spaces.
fn letters(text: &str) -> Option<u64> {
    let letters = meaningful(text)?.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    (!letters.is_empty()).then(|| digest(letters))
}
