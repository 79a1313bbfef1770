//! `steplens show`: one record with its neighbours, or an entity's declaration.

use std::{
    io::{self, Write},
    mem::ManuallyDrop,
    path::PathBuf,
};

use clap::Args;
use steplens_base::{message, say};
use steplens_check::Schema;
use steplens_model::wording::{joined, listed};
use steplens_report::{Declaration, InstanceReport, Neighbour, Written, declaration, instance};

use crate::{
    error::{CommandError, InputError},
    input::Source,
    print::{self, aligned},
    schema,
    shared_args::{ReadArgs, SchemaArgs, address},
    terminal::{Escaped, HEADING, MUTED, Terminal},
};

/// The neighbours of one kind, and the members of a list, that are printed without `--all`.
const LISTED: usize = 20;

#[derive(Args)]
#[command(
    override_usage = "steplens show [OPTIONS] <FILE> <INSTANCE>\n       steplens show [OPTIONS] [FILE] <ENTITY>"
)]
pub struct ShowArgs {
    /// A STEP file: plain, gzip or zip. `-` is standard input
    file: PathBuf,
    /// An instance's number, such as 747 or with --follow part.stp#747, or the name of an entity
    #[arg(value_name = "INSTANCE|ENTITY")]
    subject: Option<String>,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    schemas: SchemaArgs,
    /// Print long lists in full
    #[arg(long)]
    all: bool,
    /// Print JSON, for programs
    #[arg(long)]
    json: bool,
}

pub fn run(args: &ShowArgs, terminal: Terminal) -> Result<(), CommandError> {
    let schema = schema::open(&args.schemas, terminal)?;
    let printer = Printer { limit: if args.all { usize::MAX } else { LISTED }, terminal };
    let of_entity = |name: &str, protocol| {
        let found = declaration(name, protocol).map_err(InputError::of_command)?;
        Ok(if args.json {
            print::json(&found)
        } else {
            print::text(|out| printer.declaration(out, &found))
        }?)
    };
    let Some(subject) = &args.subject else {
        if args.file.is_file() {
            return Err(InputError::new(&*args.file, message!("show-what")).into());
        }
        return of_entity(&args.file.to_string_lossy(), schema.as_ref().map(Schema::protocol));
    };
    let source = Source { file: &args.file, reading: &args.reading, schema: schema.as_ref() };
    // The process is about to end, which frees a large model faster than dropping it would.
    let model = &*ManuallyDrop::new(source.open()?);
    let Some(address) = address(model, subject) else {
        return of_entity(subject, model.protocol());
    };
    source.report_problems(model, terminal);
    let record = instance(model, address).map_err(|error| source.error(error))?;
    Ok(if args.json {
        print::json(&record)
    } else {
        print::text(|out| printer.record(out, &record))
    }?)
}

struct Printer {
    limit: usize,
    terminal: Terminal,
}

impl Printer {
    fn record(&self, out: &mut dyn Write, record: &InstanceReport) -> io::Result<()> {
        let line = say!(self.terminal, "line", line = record.line);
        writeln!(
            out,
            "{HEADING}#{} {}{HEADING:#}  {MUTED}{line}{MUTED:#}",
            record.instance,
            Escaped(&record.entity)
        )?;
        if record.entity.is_empty() {
            record
                .source
                .lines()
                .take(self.limit)
                .try_for_each(|line| writeln!(out, "  {}", Escaped(line)))?;
        }
        let attributes = record.attributes.iter().zip(1..).map(|(it, position): (_, usize)| {
            let name = if it.name.is_empty() { position.to_string() } else { it.name.clone() };
            vec![name, self.value(&it.value), format!("{MUTED}{}{MUTED:#}", it.declared_type)]
        });
        table(out, attributes.collect())?;
        self.neighbours(out, say!(self.terminal, "refers-to"), &record.refers_to)?;
        self.neighbours(out, say!(self.terminal, "referred-to-by"), &record.referrers)
    }

    fn value(&self, value: &Written) -> String {
        match value {
            Written::Number(number) => number.to_string(),
            Written::Text(text) => format!("'{}'", Escaped(text)),
            Written::List(members) => {
                let shown = members.iter().take(self.limit).map(|it| self.value(it));
                let more = (members.len() > self.limit).then(|| format!("… ({})", members.len()));
                format!("({})", joined(shown.chain(more), ", "))
            }
            Written::Reference { reference } => format!("#{reference}"),
            Written::Enumeration { enumeration } => format!(".{}.", enumeration.to_uppercase()),
            Written::Typed { name, value } => {
                format!("{}({})", name.to_uppercase(), self.value(value))
            }
            Written::Other { written } => Escaped(written).to_string(),
            _ => "$".to_owned(),
        }
    }

    fn neighbours(
        &self,
        out: &mut dyn Write,
        heading: String,
        all: &[Neighbour],
    ) -> io::Result<()> {
        writeln!(out, "\n{HEADING}{heading}{HEADING:#}")?;
        let rows = all.iter().take(self.limit).map(|it| {
            let entity = if it.entity.is_empty() {
                say!(self.terminal, "missing-record")
            } else {
                it.entity.clone()
            };
            let cells =
                [it.attribute.clone(), format!("#{}", it.instance), entity, it.name.clone()];
            cells.map(|cell| Escaped(&cell).to_string()).into()
        });
        table(out, rows.collect())?;
        match all.len() {
            0 => writeln!(out, "  {MUTED}{}{MUTED:#}", say!(self.terminal, "nothing")),
            count if count > self.limit => writeln!(
                out,
                "  {}",
                say!(self.terminal, "more-with-all", count = count - self.limit)
            ),
            _ => Ok(()),
        }
    }

    /// EXPRESS, with the inherited attributes in their places.
    fn declaration(&self, out: &mut dyn Write, entity: &Declaration) -> io::Result<()> {
        let names = |names: &[String]| {
            if self.limit == usize::MAX { names.join(", ") } else { listed(names.iter().cloned()) }
        };
        writeln!(
            out,
            "ENTITY {HEADING}{}{HEADING:#}  {MUTED}-- {}{MUTED:#}",
            entity.entity, entity.schema
        )?;
        if entity.is_abstract {
            writeln!(out, "  ABSTRACT SUPERTYPE")?;
        }
        if !entity.supertypes.is_empty() {
            writeln!(out, "  SUBTYPE OF ({})", entity.supertypes.join(", "))?;
        }
        let attributes = entity.attributes.iter().map(|it| {
            let inherited = (it.declared_by != entity.entity)
                .then(|| say!(self.terminal, "inherited-from", entity = &*it.declared_by));
            let derived =
                it.declared_type.is_none().then(|| say!(self.terminal, "derived-attribute"));
            let remark =
                joined([inherited, derived, Some(names(&it.choices))].into_iter().flatten(), "; ");
            let remark =
                if remark.is_empty() { remark } else { format!("{MUTED}-- {remark}{MUTED:#}") };
            vec![
                it.name.clone(),
                format!(": {};", it.declared_type.as_deref().unwrap_or("*")),
                remark,
            ]
        });
        table(out, attributes.collect())?;
        writeln!(out, "END_ENTITY;")?;
        if !entity.subtypes.is_empty() {
            writeln!(
                out,
                "\n{}",
                say!(self.terminal, "subtypes", names = names(&entity.subtypes))
            )?;
        }
        Ok(())
    }
}

fn table(out: &mut dyn Write, rows: Vec<Vec<String>>) -> io::Result<()> {
    aligned(rows, |_| false).iter().try_for_each(|line| writeln!(out, "  {line}"))
}
