//! Checks the tokens of one record against the form that it should have.

use std::ops::Range;
use steplens_base::order::Order;

use steplens_model::{
    dictionary::{Aggregate, DomainId, Domains, Field, Form, Kind, Select, Simple},
    population::{File, Row},
};
use steplens_p21::{
    Lexer, Notation, Number, Record, SignatureId, Token, Word, is_line_break, unwrapped,
};

use super::{AttributeName, Fault, FaultKind, bounds::Bound};

/// Entries in the cache of references that had the right type.
const TYPE_CACHE_SIZE: usize = 512;

pub struct Walker<'a> {
    file: &'a File,
    domains: &'a Domains,
    /// The bounds of each domain.
    bounds: &'a [Vec<&'static Bound>],
    lexer: Lexer<'a>,
    /// The attribute being read.
    attribute: AttributeName,
    /// The hashes of the members of the open sets, with where each stands.
    members: Vec<(u64, Range<usize>)>,
    /// A direct-mapped cache of types, each with a signature that is known to be of it.
    type_cache: [(DomainId, SignatureId); TYPE_CACHE_SIZE],
    /// The faults of the last record.
    pub faults: Vec<Fault>,
    /// What all the records so far refer to.
    pub targets: Vec<Row>,
}

impl<'a> Walker<'a> {
    pub fn new(file: &'a File, domains: &'a Domains, bounds: &'a [Vec<&'static Bound>]) -> Self {
        Self {
            file,
            domains,
            bounds,
            lexer: Lexer::new(&[], 0),
            attribute: AttributeName::default(),
            members: Vec::new(),
            type_cache: [(DomainId::ANY, SignatureId::DAMAGED); TYPE_CACHE_SIZE],
            faults: Vec::new(),
            targets: Vec::new(),
        }
    }

    pub fn record(&mut self, record: Record, form: Option<&Form>) {
        let exchange = &self.file.exchange;
        let signature = &exchange.contents.signatures[record.signature.index()];
        // Most names have nothing wrong with them, and need no second reading.
        if !signature.has_lower_case
            && !signature.is_complex
            && let Some([fields]) = form.map(|form| &form.parts[..])
        {
            let targets = self.targets.len();
            self.lexer = Lexer::new(exchange.text(), exchange.part_start(record, 0));
            self.faults.clear();
            if self.fields(fields) == fields.len() {
                return;
            }
            self.targets.truncate(targets);
        }
        self.body(exchange.body(record), form);
    }

    /// `body` is at the entity's name, or at the bracket of a complex instance. The syntax is sound.
    pub fn body(&mut self, body: Lexer<'a>, form: Option<&Form>) {
        self.lexer = body;
        self.faults.clear();
        let is_complex = self.lexer.eat(b'(');
        let mut parts = form.into_iter().flat_map(|form| &form.parts);
        while self.lexer.next_token() == Token::Keyword {
            self.part(parts.next().map(Vec::as_slice));
            if !is_complex {
                break;
            }
        }
    }

    fn part(&mut self, fields: Option<&[Field]>) {
        self.attribute = AttributeName::default();
        self.letter_case();
        let (start, earlier) = (self.lexer.start(), self.faults.len());
        self.lexer.eat(b'(');
        let count = self.fields(fields.unwrap_or_default());
        if let Some(fields) = fields.filter(|fields| fields.len() != count) {
            // The values are out of step with the attributes, so their types say nothing.
            self.faults
                .extract_if(earlier.., |fault| fault.kind.depends_on_schema())
                .for_each(drop);
            let names = fields.iter().map(|field| field.name).collect();
            self.fault(start, FaultKind::Count { names, found: count });
        }
    }

    /// Checks the values in brackets, and returns their number.
    fn fields(&mut self, fields: &[Field]) -> usize {
        let mut count = 0;
        while let Some(token) = self.next_member() {
            match fields.get(count) {
                Some(field) => self.field(token, field),
                None => {
                    self.attribute = AttributeName::default();
                    self.value(token, DomainId::ANY);
                }
            }
            count += 1;
        }
        self.attribute = AttributeName::default();
        count
    }

    #[inline(always)]
    fn next_member(&mut self) -> Option<Token> {
        if self.lexer.eat_adjacent(b')') {
            return None;
        }
        self.lexer.eat(b',');
        Some(self.lexer.next_token()).filter(|token| !matches!(token, Token::Close | Token::End))
    }

    /// The fault runs from `start` to the last token.
    #[cold]
    fn fault(&mut self, start: usize, kind: FaultKind) {
        let is_duplicate = |fault: &Fault| fault.kind == kind;
        if !(kind.is_about_spelling() && self.faults.iter().take(8).any(is_duplicate)) {
            let span = start..self.lexer.position();
            self.faults.push(Fault { span, attribute: self.attribute, kind });
        }
    }

    #[inline(always)]
    fn field(&mut self, token: Token, field: &Field) {
        self.attribute = AttributeName { entity: field.entity, name: field.name };
        let start = self.lexer.start();
        match (token, field.derived_by) {
            (Token::Derived, Some(_)) => {}
            (_, Some(by)) => {
                self.value(token, DomainId::ANY);
                self.fault(start, FaultKind::Derived { by, has_value: token != Token::Unset });
            }
            (Token::Derived, None) => self.fault(start, FaultKind::NotDerived),
            (Token::Unset, None) if field.is_optional => {}
            (Token::Unset, None) => self.fault(start, FaultKind::Missing),
            _ if field.narrowings.is_empty() => self.value(token, field.domain),
            _ => self.narrowed(token, field),
        }
    }

    /// Reads the value once for its own type, and again for each subtype that restricts it.
    fn narrowed(&mut self, token: Token, field: &Field) {
        let (beginning, earlier) = (self.lexer.clone(), self.faults.len());
        let any_since =
            |walker: &Self| walker.faults[earlier..].iter().any(|it| it.kind.depends_on_schema());
        self.value(token, field.domain);
        for &(by, domain) in &field.narrowings {
            if any_since(self) {
                return;
            }
            let (faults, targets) = (self.faults.len(), self.targets.len());
            self.lexer = beginning.clone();
            self.value(token, domain);
            // A subtype may narrow a select to one member, and the value still names that member.
            let is_broken = any_since(self) && token != Token::Keyword;
            self.faults.truncate(faults);
            self.targets.truncate(targets);
            if is_broken {
                self.fault(beginning.start(), FaultKind::Narrowing { by, domain });
            }
        }
    }

    #[inline(always)]
    fn value(&mut self, token: Token, id: DomainId) {
        let (start, kind) = (self.lexer.start(), &self.domains[id].kind);
        let fits = match token {
            Token::Instance => return self.reference(id),
            Token::Number(notation) => self.number(notation, id),
            Token::String => {
                self.string();
                matches!(kind, Kind::Simple(Simple::String, _))
            }
            Token::Enumeration => self.enumeration(id),
            Token::Binary => matches!(kind, Kind::Simple(Simple::Binary, _)),
            Token::Open => self.aggregate(id),
            Token::Keyword => self.typed(kind),
            Token::Unset | Token::Derived => false,
            // What another file defines is not looked up.
            _ => true,
        };
        if !fits {
            self.type_mismatch(start, token, id);
        }
    }

    #[cold]
    fn type_mismatch(&mut self, start: usize, token: Token, id: DomainId) {
        match &self.domains[id].kind {
            Kind::Any => {}
            Kind::Select(select) if self.has_bare_member(select, token) => {
                self.fault(start, FaultKind::Untyped(id))
            }
            _ => self.fault(start, FaultKind::Type { expected: id, target: None }),
        }
    }

    #[inline(always)]
    fn reference(&mut self, id: DomainId) {
        let start = self.lexer.start();
        let found = self.lexer.instance_number().and_then(|number| self.file.find(number));
        let Some((row, signature)) = found else { return self.fault(start, FaultKind::Dangling) };
        self.targets.push(row);
        let place = (id.index() * 31 + signature.index()) % TYPE_CACHE_SIZE;
        if self.type_cache[place] == (id, signature) {
            return;
        }
        if self.domains[id].kind.admits(self.file.layout(signature)) {
            self.type_cache[place] = (id, signature);
        } else {
            self.fault(start, FaultKind::Type { expected: id, target: Some(row) });
        }
    }

    #[inline(always)]
    fn number(&mut self, notation: Notation, id: DomainId) -> bool {
        let (start, written) = (self.lexer.start(), self.lexer.slice());
        let simple = match self.domains[id].kind {
            Kind::Simple(simple @ (Simple::Real | Simple::Integer | Simple::Number), _) => {
                Some(simple)
            }
            _ => None,
        };
        let is_whole = || Number(written).value().is_some_and(|value| value.fract() == 0.0);
        match (notation, simple) {
            (Notation::Real, Some(Simple::Integer)) if !is_whole() => return false,
            (Notation::NonStandard, _)
            | (Notation::Real, Some(Simple::Integer))
            | (Notation::Integer, Some(Simple::Real)) => self.fault(
                start,
                FaultKind::NumberForm { is_integer: simple == Some(Simple::Integer) },
            ),
            _ => {}
        }
        for &bound in self.bounds.get(id.index()).into_iter().flatten() {
            if Number(written).value().is_some_and(|value| !bound.admits(value)) {
                self.fault(start, FaultKind::Range(bound));
            }
        }
        simple.is_some()
    }

    #[inline(always)]
    fn string(&mut self) {
        let (start, quoted) = (self.lexer.start(), self.lexer.slice());
        let raw = &quoted[1..quoted.len() - 1];
        if raw.is_empty() {
            return;
        }
        if raw.iter().any(|&byte| !(b' '..=b'~').contains(&byte) && !is_line_break(byte)) {
            self.fault(start, FaultKind::RawText);
        }
        if raw.contains(&b'\\') && self.file.exchange.has_bad_escape(raw) {
            self.fault(start, FaultKind::Escape);
        }
    }

    fn enumeration(&mut self, id: DomainId) -> bool {
        self.letter_case();
        let Kind::Enumeration(items) = self.domains[id].kind else { return false };
        let written = self.lexer.slice();
        let word = Word(&written[1..written.len() - 1]);
        if !items.split_ascii_whitespace().any(|item| word.is(item)) {
            self.fault(self.lexer.start(), FaultKind::Enumeration(items));
        }
        true
    }

    #[inline(always)]
    fn letter_case(&mut self) {
        if self.lexer.slice().iter().fold(false, |any, byte| any | byte.is_ascii_lowercase()) {
            self.fault(self.lexer.start(), FaultKind::LowerCase);
        }
    }

    fn aggregate(&mut self, id: DomainId) -> bool {
        let Kind::Aggregate(aggregate) = self.domains[id].kind else {
            self.rest_of_brackets(DomainId::ANY);
            return false;
        };
        let Aggregate { min_len: fewest, max_len: most, is_unique, has_optional_members, member } =
            aggregate;
        let (start, earlier) = (self.lexer.start(), self.members.len());
        let mut count = 0;
        while let Some(token) = self.next_member() {
            count += 1;
            if token == Token::Unset && has_optional_members {
                continue;
            }
            let member_start = self.lexer.start();
            self.value(token, member);
            if is_unique {
                let span = member_start..self.lexer.position();
                self.members.push((fingerprint(&self.file.exchange.text()[span.clone()]), span));
            }
        }
        if count < fewest || most.is_some_and(|most| count > most) {
            self.fault(start, FaultKind::Size { expected: id, found: count });
        }
        if is_unique {
            self.check_duplicates(earlier);
        }
        true
    }

    /// Checks a set for duplicates, and pops its members, which follow the `earlier` ones.
    fn check_duplicates(&mut self, earlier: usize) {
        let own = &mut self.members[earlier..];
        own.order_by_key(|(hash, span)| (*hash, span.start));
        let repeats = own.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        if let Some(span) = repeats.map(|pair| pair[1].1.clone()).min_by_key(|span| span.start) {
            self.faults.push(Fault { span, attribute: self.attribute, kind: FaultKind::Duplicate });
        }
        self.members.truncate(earlier);
    }

    fn typed(&mut self, kind: &Kind) -> bool {
        self.letter_case();
        let name = Word(self.lexer.slice());
        let member = match kind {
            Kind::Select(select) => select.types.iter().find(|(known, _)| name.is(known)),
            _ => None,
        };
        self.lexer.eat(b'(');
        let count = self.rest_of_brackets(member.map_or(DomainId::ANY, |&(_, domain)| domain));
        member.is_some() && count == 1
    }

    fn rest_of_brackets(&mut self, domain: DomainId) -> usize {
        let mut count = 0;
        while let Some(token) = self.next_member() {
            self.value(token, domain);
            count += 1;
        }
        count
    }

    /// Whether the value would do if it had the name of a type around it.
    fn has_bare_member(&self, select: &Select, token: Token) -> bool {
        select.types.iter().any(|&(_, member)| match &self.domains[member].kind {
            Kind::Simple(Simple::String, _) => token == Token::String,
            Kind::Simple(Simple::Binary, _) => token == Token::Binary,
            Kind::Simple(..) => matches!(token, Token::Number(_)),
            Kind::Enumeration(_) => token == Token::Enumeration,
            Kind::Aggregate(_) => token == Token::Open,
            _ => false,
        })
    }
}

/// FNV-1a of a value as it is written, wherever its lines break.
fn fingerprint(written: &[u8]) -> u64 {
    let mix = |state: u64, byte| (state ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    unwrapped(written).fold(0xcbf2_9ce4_8422_2325, mix)
}
