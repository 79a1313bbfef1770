//! Turns the faults of a record into breaches of named rules.
//!
//! The dictionary has one or two editions of each protocol, and files are written to many more.
//! So a fault that another of its schemas allows may be due to the edition, and is only a warning.

use std::{borrow::Cow, rc::Rc};

use foldhash::HashMap;
use steplens_base::{Argument, message};
use steplens_model::{
    Model,
    dictionary::{DomainId, Domains, Form, Kind, Protocol, Simple},
    population::{Address, File, Instance, Row},
    wording::truncated,
};
use steplens_p21::{Lexer, Notation, SignatureId, Token, Word};

use super::{AttributeName, Fault, FaultKind, walker::Walker};
use crate::breach::{Breach, Cause};

/// Classifies the faults of one file.
pub struct Classifier<'a> {
    pub(super) model: &'a Model,
    pub(super) index: usize,
    pub(super) file: &'a File,
    domains: &'a mut Domains,
    breaches: &'a mut HashMap<String, Vec<Breach>>,
    /// The forms of a signature in every protocol that may allow its faults.
    other_forms: HashMap<SignatureId, Rc<[Form]>>,
    pub(super) extensions: Vec<Protocol>,
    is_rule: fn(&str) -> bool,
    /// Whether the file declares edition 3 of ISO 10303-21, whose strings may hold UTF-8.
    allows_utf8: bool,
}

impl<'a> Classifier<'a> {
    pub fn new(
        model: &'a Model,
        index: usize,
        domains: &'a mut Domains,
        breaches: &'a mut HashMap<String, Vec<Breach>>,
        is_rule: fn(&str) -> bool,
    ) -> Self {
        let file = &model.files()[index];
        let level = (file.exchange.header("file_description"))
            .and_then(|(_, mut values)| file.exchange.string(values.nth(1)?));
        let allows_utf8 = level.is_some_and(|level| level.starts_with("4;"));
        let (other_forms, extensions) = (HashMap::default(), file.extensions());
        Self {
            model,
            index,
            file,
            domains,
            breaches,
            other_forms,
            extensions,
            is_rule,
            allows_utf8,
        }
    }

    pub(super) fn add(&mut self, id: &str, breach: Breach) {
        match self.breaches.get_mut(id) {
            Some(breaches) => breaches.push(breach),
            None => _ = self.breaches.insert(id.to_owned(), vec![breach]),
        }
    }

    /// The four standards' own constraints have ids of their own. Other constraints share a general id.
    pub(super) fn specific_rule_or(
        &self,
        specific: String,
        general: &'static str,
    ) -> Cow<'static, str> {
        if (self.is_rule)(&specific) { specific.into() } else { general.into() }
    }

    pub(super) fn other_forms(&mut self, signature: SignatureId) -> Rc<[Form]> {
        let spelling = &self.file.exchange.contents.signatures[signature.index()];
        let mut form =
            |protocol| Form::new(&spelling.names, spelling.is_complex, protocol, self.domains);
        // On its own entities, a schema that the user has given has the last word.
        let forms = || match self.file.protocol.filter(|it| it.is_user_schema()).and_then(&mut form)
        {
            Some(_) => Rc::from([]),
            None => Protocol::FALLBACKS.into_iter().filter_map(form).collect(),
        };
        self.other_forms.entry(signature).or_insert_with(forms).clone()
    }

    pub(super) fn record(&mut self, instance: Instance, form: Option<&Form>, faults: Vec<Fault>) {
        let protocol = form.map(|form| form.protocol);
        let allowing = self.allowing_protocols(instance, protocol, &faults);
        for (fault, allowing) in faults.into_iter().zip(allowing) {
            let is_borrowed = protocol != self.file.protocol;
            let is_ignored = match (&fault.kind, allowing) {
                (FaultKind::Derived { has_value: true, .. }, Some(_)) => true,
                (_, Some(other)) if self.extensions.contains(&other) => true,
                (FaultKind::Type { expected, target: Some(row) }, _) if self.is_foreign(*row) => {
                    matches!(self.domains[*expected].kind, Kind::Select(_))
                }
                _ => is_borrowed && allowing.is_some(),
            };
            let Some((mut id, mut breach)) = self.breach_of(&fault).filter(|_| !is_ignored) else {
                continue;
            };
            breach.row = Some(instance.row());
            if let Some((other, own)) = allowing.zip(protocol) {
                let (other, own) = (other.edition(), own.edition());
                breach.downgrade = Some(message!("allowed-elsewhere", other = other, schema = own));
                if let FaultKind::Type { expected, .. } = fault.kind
                    && matches!(self.domains[expected].kind, Kind::Select(_))
                {
                    id = "1345.only_imported_types".into();
                    breach = breach.with("case", "member").with("schema", own).with("other", other);
                    breach.downgrade = None;
                }
            }
            self.add(&id, breach);
        }
    }

    /// A select is open to what the file's schema lacks, which is reported where it stands.
    fn is_foreign(&self, row: Row) -> bool {
        !self.file.protocol.is_some_and(|protocol| self.model.at(row).layout().is_in(protocol))
    }

    fn is_list_of_reals(&self, list: DomainId) -> bool {
        matches!(self.domains[list].kind, Kind::Aggregate(it) if matches!(self.domains[it.member].kind, Kind::Simple(Simple::Real, _)))
    }

    /// For each fault, another protocol that allows it, if there is one.
    fn allowing_protocols(
        &mut self,
        instance: Instance,
        own: Option<Protocol>,
        faults: &[Fault],
    ) -> Vec<Option<Protocol>> {
        let may_be_allowed = |fault: &Fault| {
            fault.kind.depends_on_schema() && !matches!(fault.kind, FaultKind::Range(_))
        };
        let mut allowing = vec![None; faults.len()];
        if !faults.iter().any(may_be_allowed) {
            return allowing;
        }
        let other_forms = self.other_forms(instance.record().signature);
        let mut walker = Walker::new(self.file, self.domains, &[]);
        for other in other_forms.iter().filter(|other| Some(other.protocol) != own) {
            walker.record(instance.record(), Some(other));
            walker.faults.retain(may_be_allowed);
            if walker.faults.iter().any(|fault| matches!(fault.kind, FaultKind::Count { .. })) {
                continue;
            }
            let mut attributes: Vec<&str> =
                walker.faults.iter().map(|it| it.attribute.name).collect();
            attributes.dedup();
            let is_edition = own.is_some_and(|own| own.is_edition_of(other.protocol));
            for (fault, allowing) in faults.iter().zip(&mut allowing) {
                // Older schemas say with rules what newer ones say by redeclaring.
                let counts = is_edition || !matches!(fault.kind, FaultKind::Narrowing { .. });
                let is_wanted = allowing.is_none() || self.extensions.contains(&other.protocol);
                if counts
                    && is_wanted
                    && may_be_allowed(fault)
                    && !attributes.contains(&fault.attribute.name)
                {
                    *allowing = Some(other.protocol);
                }
            }
        }
        allowing
    }

    /// The standard's own header records have a schema too.
    pub(super) fn header(&mut self) {
        let exchange = &self.file.exchange;
        for &start in &exchange.contents.header {
            let mut lexer = Lexer::new(exchange.text(), start);
            let name =
                (lexer.next_token() == Token::Keyword).then(|| Word(lexer.slice()).as_written());
            let names = Vec::from_iter(name.map(|name| name.to_ascii_lowercase()));
            let form = Form::new(&names, false, Protocol::Header, self.domains);
            let mut walker = Walker::new(self.file, self.domains, &[]);
            walker.body(Lexer::new(exchange.text(), start), form.as_ref());
            for fault in walker.faults {
                let Some((id, breach)) = self.breach_of(&fault) else { continue };
                if fault.kind.is_about_spelling() {
                    self.add(&id, breach);
                } else {
                    let field = form.iter().flat_map(|form| form.parts.iter().flatten());
                    let wanted: Vec<String> = field
                        .filter(|field| ["", field.name].contains(&fault.attribute.name))
                        .map(|field| {
                            format!("{}: {}", field.name, self.domains[field.domain].name())
                        })
                        .collect();
                    self.add("syntax.header_value", breach.with("wanted", wanted.join(", ")));
                }
            }
        }
    }

    /// The rule that a fault breaks, and the breach without its row.
    fn breach_of(&self, fault: &Fault) -> Option<(Cow<'static, str>, Breach)> {
        let AttributeName { entity, name: attribute } = fault.attribute;
        let exchange = &self.file.exchange;
        let source = &exchange.text()[fault.span.clone()];
        let written = exchange.verbatim(&source[..source.len().min(400)]).replace(['\r', '\n'], "");
        let number = written.strip_prefix('#').and_then(|digits| digits.parse().ok());
        let target =
            number.and_then(|number| self.model.instance(Address { file: self.index, number }));
        let found = match fault.kind {
            FaultKind::Type { target: Some(row), .. } => self.model.at(row).into(),
            _ => target.map_or_else(|| truncated(&written).into(), Argument::from),
        };
        let place = Breach { attribute, ..Breach::in_file(self.index, Some(fault.span.clone())) };
        let breach = place.with("attribute", attribute).with("found", found);
        let expecting = |breach: Breach, id| breach.with("expected", self.domains[id].name());
        let specific =
            |owner: &str, general| self.specific_rule_or(format!("{owner}.{attribute}"), general);

        Some(match fault.kind {
            FaultKind::Count { ref names, found } => (
                "structure.attribute_count".into(),
                (breach.with("count", found).with("expected", names.len()))
                    .with("names", names.join(", "))
                    .with("case", count_case(found > names.len(), source)),
            ),
            FaultKind::Missing => ("structure.missing_value".into(), breach.with("owner", entity)),
            FaultKind::NotDerived => ("structure.derived".into(), breach.with("case", "explicit")),
            FaultKind::Derived { by, .. } => (
                specific(by, "structure.derived"),
                Breach { downgrade: Some(message!("value-is-computed")), ..breach }
                    .with("case", "derived")
                    .with("subtype", by),
            ),
            FaultKind::Type { expected, .. } => {
                ("structure.attribute_type".into(), expecting(breach, expected))
            }
            FaultKind::Narrowing { by, domain } => (
                specific(by, "structure.redeclaration"),
                expecting(breach, domain).with("subtype", by),
            ),
            FaultKind::Untyped(id) => ("structure.untyped_select".into(), expecting(breach, id)),
            FaultKind::Enumeration(items) => {
                let items: Vec<String> =
                    items.split(' ').map(|item| format!(".{}.", item.to_uppercase())).collect();
                ("structure.enumeration".into(), breach.with("items", truncated(&items.join(" "))))
            }
            FaultKind::Size { expected, found } => (
                "structure.aggregate_size".into(),
                (expecting(breach, expected).with("count", found))
                    .with("case", count_case(self.is_list_of_reals(expected), source)),
            ),
            FaultKind::Duplicate => (specific(entity, "structure.duplicate_member"), breach),
            FaultKind::Range(bound) => (format!("{}.WR1", bound.type_name).into(), breach),
            FaultKind::Dangling => (
                "structure.dangling_reference".into(),
                Breach { cause: Some(Cause::Rule("syntax.truncated")), ..breach },
            ),
            FaultKind::NumberForm { is_integer } => (
                "syntax.number_form".into(),
                breach.with("case", if is_integer { "integer" } else { "real" }),
            ),
            FaultKind::LowerCase => ("syntax.lower_case".into(), breach),
            FaultKind::Escape => ("syntax.escape".into(), breach),
            FaultKind::RawText => {
                let is_text = |text: &str| !text.contains(|c: char| c < ' ' && !"\r\n".contains(c));
                if self.allows_utf8 && str::from_utf8(source).is_ok_and(is_text) {
                    return None;
                }
                ("syntax.raw_text".into(), breach.with("case", "string"))
            }
        })
    }
}

/// The `$case` of a wrong count of values. With decimal commas, `(0.5,1.5)` reads as four whole numbers.
fn count_case(may_be_decimal_commas: bool, source: &[u8]) -> &'static str {
    const WHOLE: Token = Token::Number(Notation::Integer);
    let mut lexer = Lexer::new(source, 0);
    let tokens = std::iter::from_fn(|| Some(lexer.next_token()).filter(|&it| it != Token::End));
    let tokens = Vec::from_iter(tokens.take(64));
    let has_commas = tokens.array_windows().any(|it| *it == [WHOLE, Token::Comma, WHOLE])
        && !tokens.contains(&Token::Number(Notation::Real));
    if may_be_decimal_commas && has_commas { "comma" } else { "plain" }
}
