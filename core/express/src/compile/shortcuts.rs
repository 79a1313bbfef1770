//! Finds the functions and queries that an index can answer, and that are far too slow as written.
//!
//! `using_representations` and `item_in_context` of ISO 10303-43 walk every path up from an item, and
//! every application protocol asks them about every point. They are known by a fingerprint of their
//! text, so a schema that defines them otherwise has its own definition evaluated.

use super::{
    Compiler,
    scopes::{Definition, Item},
};
use crate::{
    ast::BinaryOperator,
    ids::{EntityId, Role, RoutineId, TypeRef},
    ir::{Expr, Founding, Join, Query, Selector, Shortcut, Step, Variable},
    lexer::{self, Token},
    schema::AttributeKind,
};

const FINGERPRINTS: [(&str, u64); 4] = [
    ("bag_to_set", 0xce64_cbfc_5e18_199f),
    ("item_in_context", 0x38ae_117f_8829_1665),
    ("using_items", 0x8280_6249_1820_f56b),
    ("using_representations", 0x4689_a4f6_b052_ebb2),
];

/// A function that has the standard's text.
struct StandardFunction {
    id: RoutineId,
    /// Its string literals, in order.
    strings: Vec<String>,
}

impl Compiler<'_> {
    pub(super) fn find_shortcuts(&mut self) {
        for scope in 0..self.schema.names.len() {
            for find in [Self::using_representations, Self::item_in_context] {
                self.scope = scope;
                if let Some((id, shortcut)) = find(self) {
                    self.schema[id].shortcut = Some(shortcut);
                }
            }
        }
    }

    fn using_representations(&mut self) -> Option<(RoutineId, Shortcut)> {
        let own = self.standard_function("using_representations")?;
        let helper = self.standard_function("using_items")?;
        self.standard_function("bag_to_set")?;
        let ([items, again], [_, parents @ ..]) = (&own.strings[..], &helper.strings[..]) else {
            return None;
        };
        let founding = self.founding(items, parents).filter(|_| items == again)?;
        Some((own.id, Shortcut::UsingRepresentations(founding)))
    }

    fn item_in_context(&mut self) -> Option<(RoutineId, Shortcut)> {
        let own = self.standard_function("item_in_context")?;
        let [items, _, parents @ ..] = &own.strings[..] else { return None };
        let representations = Selector::ByName(self.schema.symbol("representations_in_context")?);
        Some((own.id, Shortcut::ItemInContext(self.founding(items, parents)?, representations)))
    }

    fn founding(&self, items: &str, parents: &[String]) -> Option<Founding> {
        let parents = parents.iter().filter_map(|qualified_name| {
            match self.schema.by_qualified_name.get(qualified_name)? {
                TypeRef::Entity(id) => Some(*id),
                _ => None,
            }
        });
        Some(Founding { items: self.schema.role(items)?, parents: parents.collect() })
    }

    /// The function of this name, if it has the standard's text. Enters its scope for the next lookup.
    fn standard_function(&mut self, name: &str) -> Option<StandardFunction> {
        let Item::Routine(id) = self.find(name)? else { return None };
        let (Definition::Function(function), scope) = self.routines[id.index()] else {
            return None;
        };
        self.scope = scope;
        let parameters = function.parameters.iter().map(|it| Token::Word(it.name.clone()));
        let body = lexer::tokens(&self.text()[function.body.span.clone()]);
        let (fingerprint, strings) = fingerprint(parameters.chain(body.map(|it| it.token)));
        FINGERPRINTS.contains(&(name, fingerprint)).then_some(StandardFunction { id, strings })
    }

    /// Finds a term of the condition that ties the query's variable to a value from outside.
    pub(super) fn join(&self, query: &Query) -> Option<Join> {
        let &Expr::Extent(entity) = &query.source else { return None };
        let own = Variable::Own(query.variable);
        let mut terms = terms(&query.condition).into_iter().filter(|_| self.takes_shortcuts);
        terms.find_map(|term| match term {
            Expr::Chain(left, rest) => match &rest[..] {
                [(BinaryOperator::In, right)] => self.users(left, right, own, entity),
                [(BinaryOperator::SameInstance, right)] => self
                    .users(left, right, own, entity)
                    .or_else(|| self.users(right, left, own, entity)),
                _ => None,
            },
            Expr::Call(function, arguments) => self.contexts(*function, arguments, own, entity),
            _ => None,
        })
    }

    fn users(&self, outer: &Expr, inner: &Expr, own: Variable, entity: EntityId) -> Option<Join> {
        let Expr::Qualified(base, steps) = inner else { return None };
        let attribute = match (&**base, &steps[..]) {
            (Expr::Variable(it), [Step::Attribute(selector)]) if *it == own => match *selector {
                Selector::Within(Role { attribute, .. }) | Selector::Expected(attribute, _) => {
                    attribute
                }
                Selector::ByName(_) => return None,
            },
            _ => return None,
        };
        let mut members = self.schema[self.schema[attribute].owner].members.iter();
        let is_written = members.any(|it| it.attribute == attribute && it.is_written());
        (is_written && !self.derived.contains(&attribute) && is_independent_of(outer, own))
            .then(|| Join::Users(outer.clone(), Role { entity, attribute }))
    }

    fn contexts(
        &self,
        function: RoutineId,
        arguments: &[Expr],
        own: Variable,
        entity: EntityId,
    ) -> Option<Join> {
        let (
            Some(Shortcut::ItemInContext(_, Selector::ByName(name))),
            [item, Expr::Variable(context)],
        ) = (&self.schema[function].shortcut, arguments)
        else {
            return None;
        };
        let AttributeKind::Inverse(role) = self.schema.member(entity, &self.schema[*name])?.kind
        else {
            return None;
        };
        (*context == own && is_independent_of(item, own)).then(|| Join::Contexts {
            item: item.clone(),
            function,
            entity,
            context: role.attribute,
        })
    }
}

/// The operands of the top-level ANDs in `condition`.
fn terms(condition: &Expr) -> Vec<&Expr> {
    match condition {
        Expr::Chain(first, rest) if rest.iter().all(|(it, _)| *it == BinaryOperator::And) => {
            rest.iter().map(|(_, term)| term).chain([&**first]).flat_map(terms).collect()
        }
        term => vec![term],
    }
}

/// Whether `expression` is a plain path from some variable other than `own`.
fn is_independent_of(expression: &Expr, own: Variable) -> bool {
    match expression {
        Expr::Variable(variable) => *variable != own,
        Expr::Qualified(base, steps) => {
            let is_free = |step: &Step| match step {
                Step::Attribute(_) | Step::Group(_) | Step::Index(Expr::Integer(_)) => true,
                Step::Index(index) => is_independent_of(index, own),
                Step::Slice { .. } => false,
            };
            is_independent_of(base, own) && steps.iter().all(is_free)
        }
        _ => false,
    }
}

/// FNV-1a of the tokens, and the strings among them.
///
/// It leaves out what the publishers' tools vary: brackets, `BY 1`, and how a string is split and prefixed.
fn fingerprint(tokens: impl Iterator<Item = Token>) -> (u64, Vec<String>) {
    let mut kept: Vec<Token> = Vec::new();
    for token in tokens {
        match (&mut kept[..], token) {
            (_, Token::Symbol("(" | ")") | Token::End) => {}
            ([.., Token::Word(word)], Token::Integer(1)) if word == "by" => _ = kept.pop(),
            ([.., Token::String(text), Token::Symbol("+")], Token::String(more)) => {
                text.push_str(&more);
                kept.pop();
            }
            (_, token) => kept.push(token),
        }
    }
    let (mut text, mut strings) = (String::new(), Vec::new());
    for token in kept {
        match token {
            Token::Word(word) => text += &word,
            Token::Symbol(symbol) => text += symbol,
            Token::Integer(value) => text += &value.to_string(),
            Token::String(literal) => {
                text += literal.split_once('.').map_or(&literal, |(_, unprefixed)| unprefixed);
                strings.push(literal);
            }
            _ => text += "?",
        }
        text.push(' ');
    }
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    (text.bytes().fold(0xcbf2_9ce4_8422_2325, mix), strings)
}
