//! From text to a [`Schema`]: names are declared, then types and entities resolved, then code compiled.

mod bindings;
mod entities;
mod expressions;
mod families;
mod implied;
mod names;
mod rules;
mod scopes;
mod shortcuts;
mod statements;
mod types;

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use crate::{
    ast,
    error::{Error, ErrorKind},
    ids::{AttributeId, Symbol, TypeId},
    lexer::{self, Token},
    limits, parser,
    schema::Schema,
};
use bindings::Bindings;
use families::Families;
use scopes::{Definition, Scope, ScopeId};

/// The text of one file, which has one schema or several.
#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
}

impl Schema {
    /// Loads the schemas of all the sources, which may use one another.
    ///
    /// # Errors
    /// The mistakes in the syntax or, if there are none, in the declarations. There is always one.
    pub fn load(sources: &[Source]) -> Result<Self, Vec<Error>> {
        compile(sources, true)
    }

    /// Like [`load`](Self::load), but functions and queries run as written. Tests compare the two.
    pub fn without_shortcuts(sources: &[Source]) -> Result<Self, Vec<Error>> {
        compile(sources, false)
    }
}

struct Compiler<'a> {
    schema: Schema,
    sources: &'a [Source<'a>],
    /// For each source, the offset of each line.
    line_starts: Vec<OnceCell<Vec<usize>>>,
    /// All scopes. The schemas' own come first, in the order of [`Schema::names`].
    scopes: Vec<Scope<'a>>,
    /// The declarations behind the ids of the schema.
    entities: Vec<(&'a ast::Entity, ScopeId)>,
    types: Vec<(&'a ast::DefinedType, ScopeId)>,
    routines: Vec<(Definition<'a>, ScopeId)>,
    /// The first enumeration that has each item.
    enumerations: HashMap<Symbol, TypeId>,
    /// The number under which each string literal is cached.
    strings: HashMap<String, usize>,
    /// The attributes that some entity derives.
    derived: HashSet<AttributeId>,
    families: Families,
    takes_shortcuts: bool,
    errors: Vec<Error>,
    /// The scope and the line of the declaration being compiled.
    scope: ScopeId,
    line: u32,
    bindings: Bindings,
}

fn compile(sources: &[Source], takes_shortcuts: bool) -> Result<Schema, Vec<Error>> {
    let schemas = parse_all(sources)?;
    let mut compiler = Compiler {
        schema: Schema::default(),
        sources,
        line_starts: vec![OnceCell::new(); sources.len()],
        scopes: Vec::new(),
        entities: Vec::new(),
        types: Vec::new(),
        routines: Vec::new(),
        enumerations: HashMap::default(),
        strings: HashMap::default(),
        derived: HashSet::default(),
        families: Families::default(),
        takes_shortcuts,
        errors: Vec::new(),
        scope: 0,
        line: 1,
        bindings: Bindings::default(),
    };
    // Each stage relies on those before it being free of mistakes.
    compiler.stage(|it| it.declare_all(&schemas))?;
    compiler.stage(|it| {
        it.resolve_types();
        it.resolve_lineages();
    })?;
    compiler.stage(Compiler::resolve_members)?;
    compiler.stage(Compiler::compile_all)?;
    compiler.schema.warnings.sort_by_key(|it| (it.source_index, it.line));
    Ok(compiler.schema)
}

/// Parses every source, and pairs each schema with the index of its source.
fn parse_all(sources: &[Source]) -> Result<Vec<(ast::Schema, usize)>, Vec<Error>> {
    let (mut schemas, mut errors, mut bytes) = (Vec::new(), Vec::new(), 0);
    let nothing = sources.is_empty().then_some("");
    for (source_index, text) in sources.iter().map(|it| it.text).chain(nothing).enumerate() {
        bytes += text.len();
        let too_large = || Err(vec![Error::new(1, ErrorKind::TooLarge)]);
        match if bytes > limits::SOURCE_BYTES { too_large() } else { parser::parse(text) } {
            Ok(parsed) => schemas.extend(parsed.into_iter().map(|it| (it, source_index))),
            Err(found) => errors.extend(found.into_iter().map(|it| Error { source_index, ..it })),
        }
    }
    errors.truncate(limits::MISTAKES);
    if errors.is_empty() { Ok(schemas) } else { Err(errors) }
}

impl<'a> Compiler<'a> {
    fn stage(&mut self, work: impl FnOnce(&mut Self)) -> Result<(), Vec<Error>> {
        work(self);
        self.errors.sort_by_key(|it| (it.source_index, it.line));
        if self.errors.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.errors)) }
    }

    fn enter(&mut self, scope: ScopeId, line: u32) {
        (self.scope, self.line) = (scope, line);
    }

    fn text(&self) -> &'a str {
        self.sources[self.scopes[self.scope].source].text
    }

    /// Reports a mistake at the first mention of `name` in the current declaration.
    ///
    /// A mistake within code only keeps that code from being evaluated, so it is a warning.
    fn report(&mut self, name: &str, kind: ErrorKind) {
        let is_in_code = self.bindings.is_open();
        let count = if is_in_code { self.schema.warnings.len() } else { self.errors.len() };
        if count == limits::MISTAKES {
            return;
        }
        let source_index = self.scopes[self.scope].source;
        let error =
            Error { source_index, line: self.line_of_mention(name).unwrap_or(self.line), kind };
        let list = if is_in_code { &mut self.schema.warnings } else { &mut self.errors };
        if !list.contains(&error) {
            list.push(error);
        }
    }

    fn line_of_mention(&self, name: &str) -> Option<u32> {
        /// Tokens that are searched. Only a hostile declaration has more.
        const REACH: usize = 20_000;
        let text = self.text();
        let starts = self.line_starts[self.scopes[self.scope].source]
            .get_or_init(|| lexer::line_ends(text).map(|end| end + 1).collect());
        let start = (self.line as usize).checked_sub(2).map_or(Some(&0), |it| starts.get(it))?;
        let mut tokens = lexer::tokens(&text[*start..]).take(REACH);
        let found = tokens.find(|it| matches!(&it.token, Token::Word(word) if word == name))?;
        Some(self.line + found.line - 1)
    }
}
