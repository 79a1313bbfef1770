//! The figures as a table, with numbered notes for what they lack.

use std::{
    collections::{BTreeSet, HashMap},
    io::{self, Write},
};

use steplens_base::{Localize, say};
use steplens_model::{
    computed::Amount,
    wording::{Sign, joined, meaningful, rounded},
};
use steplens_shape::report::{BodyMeasures, Measures, PartMeasures, Remark};

use crate::{
    print::{MAX_INDENT, aligned},
    terminal::{Escaped, HEADING, MUTED, Terminal, WARNING},
};

/// The bodies of one part, and the failed faces of one body and cause, that are listed unless one part
/// is asked for.
const LISTED: usize = 8;

/// The significant digits of a figure. It is as many as a stated value is worth comparing to.
const DIGITS: usize = 5;

/// The columns of the volume, the area and the mass.
const NUMERIC_COLUMNS: [usize; 3] = [2, 3, 5];

pub fn print(
    out: &mut dyn Write,
    measures: &Measures,
    lists_all: bool,
    terminal: Terminal,
) -> io::Result<()> {
    let limit = if lists_all { usize::MAX } else { LISTED };
    let table = Table::new(measures, limit, terminal);
    if table.rows.is_empty() {
        return writeln!(out, "{}", say!(terminal, "nothing-to-measure"));
    }
    let headings = vec![
        say!(terminal, "heading-part"),
        say!(terminal, "heading-size"),
        say!(terminal, "heading-volume"),
        say!(terminal, "heading-area"),
        say!(terminal, "heading-centroid"),
        if table.has_masses { say!(terminal, "heading-mass") } else { String::new() },
        String::new(),
    ];
    let rows = [headings].into_iter().chain(table.rows).collect();
    let lines = aligned(rows, |column| NUMERIC_COLUMNS.contains(&column));
    writeln!(out, "{HEADING}{}{HEADING:#}", lines[0])?;
    lines[1..].iter().try_for_each(|line| writeln!(out, "{line}"))?;

    writeln!(out, "\n{MUTED}{}{MUTED:#}", say!(terminal, "figures-are-computed"))?;
    for (note, number) in table.notes.iter().zip(1..) {
        writeln!(out, "{WARNING}[{number}]{WARNING:#} {}", Escaped(&note.message))?;
    }
    let groups = measures.same_shape.iter().map(|group| {
        let titles = group.iter().map(|part| title(&part.name, &part.id, part.definition));
        joined(titles, " = ")
    });
    section(out, &say!(terminal, "heading-same-shape"), groups)?;
    let bodies = measures.solids.iter().chain(&measures.sheets);
    let parts =
        HashMap::<_, _>::from_iter(measures.parts.iter().map(|it| ((it.file, it.definition), it)));
    let failures = bodies.flat_map(|body| {
        let part = body.definition.and_then(|definition| parts.get(&(body.file, definition)));
        let part = part.map(|part| title(&part.name, &part.id, part.definition));
        let lines = failures(body, limit, terminal).into_iter();
        lines.map(move |line| joined(part.clone().into_iter().chain([line]), ": "))
    });
    section(out, &say!(terminal, "heading-failed-faces"), failures)
}

fn section(
    out: &mut dyn Write,
    heading: &str,
    lines: impl Iterator<Item = String>,
) -> io::Result<()> {
    let mut lines = lines.peekable();
    if lines.peek().is_some() {
        writeln!(out, "\n{HEADING}{heading}{HEADING:#}")?;
    }
    lines.try_for_each(|line| writeln!(out, "  {}", Escaped(&line)))
}

/// A line for each cause by which faces of `body` have failed.
fn failures(body: &BodyMeasures, limit: usize, terminal: Terminal) -> Vec<String> {
    let mut faces = Vec::from_iter(body.causes.iter().zip(&body.failed_faces));
    faces.sort_by_key(|(cause, _)| &cause.code);
    let line = |alike: &[(&Remark, &u64)]| {
        let numbers = alike.iter().take(limit).map(|(_, face)| format!("#{face}"));
        let more = (alike.len() > limit).then(|| format!("… ({})", alike.len()));
        let (faces, cause) = (joined(numbers.chain(more), ", "), &*alike[0].0.message);
        let (body, count) = (body.instance, alike.len());
        say!(terminal, "failed-faces-of", body = body, count = count, faces = faces, cause = cause)
    };
    faces.chunk_by(|a, b| a.0 == b.0).map(line).collect()
}

/// A part's name, and its designation if that says something else.
fn title(name: &str, id: &str, definition: u64) -> String {
    match (meaningful(name), meaningful(id)) {
        (Some(name), Some(id)) if !name.contains(&id) => format!("{name} ({id})"),
        (name, id) => name.or(id).unwrap_or_else(|| format!("#{definition}")),
    }
}

struct Table<'a> {
    terminal: Terminal,
    rows: Vec<Vec<String>>,
    notes: Vec<&'a Remark>,
    /// Whether any part has a mass. Otherwise that column stays empty.
    has_masses: bool,
}

/// What a row shows of a part or a body.
struct Figures<'a> {
    size: Option<[f64; 3]>,
    volume: Option<f64>,
    area: Option<f64>,
    centroid: Option<[f64; 3]>,
    mass: String,
    caveats: Vec<&'a Remark>,
}

/// A body, and whether it is a solid.
type Body<'a> = (&'a BodyMeasures, bool);

impl<'a> Table<'a> {
    fn new(measures: &'a Measures, limit: usize, terminal: Terminal) -> Self {
        let has_masses = measures.parts.iter().any(|part| part.mass.is_some());
        let mut table = Self { terminal, rows: Vec::new(), notes: Vec::new(), has_masses };
        let solids = measures.solids.iter().map(|body| (body, true));
        let all = Vec::from_iter(solids.chain(measures.sheets.iter().map(|body| (body, false))));
        let mut by_part = HashMap::<_, Vec<Body>>::new();
        for &body in &all {
            by_part.entry((body.0.file, body.0.definition)).or_default().push(body);
        }
        for (index, part) in measures.parts.iter().enumerate() {
            let bodies = by_part.remove(&(part.file, Some(part.definition))).unwrap_or_default();
            let is_assembly = measures.parts.get(index + 1).is_some_and(|it| it.level > part.level);
            // The only body of a part would repeat its row, so it only adds its notes.
            let (only, listed) = match bodies[..] {
                [(body, _)] if !is_assembly => (Some(body), &[][..]),
                _ => (None, &bodies[..]),
            };
            let of_body = only.iter().flat_map(|body| &body.caveats);
            let caveats = part.caveats.iter().chain(of_body).chain(&part.remarks).collect();
            let (size, volume, area, centroid) = (part.size, part.volume, part.area, part.centroid);
            let figures = Figures { size, volume, area, centroid, mass: table.mass(part), caveats };
            table.add(part.level, &title(&part.name, &part.id, part.definition), figures);
            table.add_bodies(part.level + 1, listed, limit);
        }
        let is_left = |(body, _): &Body| by_part.contains_key(&(body.file, body.definition));
        let unowned = Vec::from_iter(all.iter().copied().filter(is_left));
        if !unowned.is_empty() {
            table.add_row(0, &say!(terminal, "bodies-of-no-part"), Default::default());
            table.add_bodies(1, &unowned, usize::MAX);
        }
        table
    }

    fn mass(&self, part: &PartMeasures) -> String {
        let Some(mass) = part.mass.map(Amount::Mass) else {
            return if self.has_masses { "—".to_owned() } else { String::new() };
        };
        let sign = Sign::of_mass(part.mass_source, part.mass_basis);
        format!("{}{}", sign.prefix(), mass.text(mass.unit(), DIGITS, self.terminal.language))
    }

    fn add_bodies(&mut self, level: usize, bodies: &[Body<'a>], limit: usize) {
        for &(body, is_solid) in bodies.iter().take(limit) {
            let label = match is_solid {
                true => say!(self.terminal, "solid-number", number = body.instance),
                false => say!(self.terminal, "sheet-number", number = body.instance),
            };
            let (size, volume, area, centroid) = (body.size, body.volume, body.area, body.centroid);
            let caveats = body.caveats.iter().collect();
            let figures = Figures { size, volume, area, centroid, mass: String::new(), caveats };
            // Some writers name every item by its number.
            let name = Some(body.name.clone()).filter(|name| !label.ends_with(name));
            self.add(level, &joined([label].into_iter().chain(name), " "), figures);
        }
        if bodies.len() > limit {
            let more = say!(self.terminal, "more-bodies", count = bodies.len() - limit);
            self.add_row(level, &more, Default::default());
        }
    }

    fn add(&mut self, level: usize, label: &str, figures: Figures<'a>) {
        let Figures { size, volume, area, centroid, mass, caveats } = figures;
        let terminal = self.terminal;
        let amount = |amount: Amount| amount.text(amount.unit(), DIGITS, terminal.language);
        let numbers = BTreeSet::from_iter(caveats.iter().map(|caveat| self.note_number(caveat)));
        let marks = numbers.iter().map(|number| format!("[{number}]")).collect();
        let cells = [
            size.map(Amount::Size).map(amount),
            volume.map(Amount::Volume).map(amount),
            area.map(Amount::Area).map(amount),
            centroid.map(|at| terminal.tuple(at.map(|it| rounded(it, decimals(size))))),
            Some(mass),
            Some(marks),
        ];
        self.add_row(level, label, cells.map(|cell| cell.unwrap_or_else(|| "—".to_owned())));
    }

    fn add_row(&mut self, level: usize, label: &str, cells: [String; 6]) {
        let label = format!("{}{}", "  ".repeat(level.min(MAX_INDENT)), Escaped(label));
        self.rows.push([label].into_iter().chain(cells).collect());
    }

    fn note_number(&mut self, caveat: &'a Remark) -> usize {
        1 + self.notes.iter().position(|&known| known == caveat).unwrap_or_else(|| {
            self.notes.push(caveat);
            self.notes.len() - 1
        })
    }
}

/// The decimals of a coordinate: as many as the longest side of its shape has.
fn decimals(size: Option<[f64; 3]>) -> i32 {
    let whole_digits = size.map_or(2.0, |[longest, ..]| longest.log10().floor() + 1.0);
    (DIGITS as f64 - whole_digits).clamp(0.0, 9.0) as i32
}
