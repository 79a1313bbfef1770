//! Declares every name, and carries names from schema to schema (clauses 10 and 11).

use foldhash::{HashMap, HashSet};

use super::Compiler;
use crate::{
    ast,
    error::ErrorKind,
    ids::{EntityId, RoutineId, TypeId, TypeRef},
    limits,
    schema::{DefinedType, Entity, TypeInfo},
};

pub type ScopeId = usize;

pub struct Scope<'a> {
    parent: Option<ScopeId>,
    pub schema: usize,
    pub source: usize,
    names: HashMap<&'a str, Entry>,
    pub declarations: &'a ast::Declarations,
    /// The routines that it declares.
    pub routines: Vec<RoutineId>,
}

#[derive(Clone, Copy)]
struct Entry {
    item: Item,
    /// Whether it is declared or USEd here, so that other schemas can import it from here.
    is_exported: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Item {
    Entity(EntityId),
    Type(TypeId),
    Routine(RoutineId),
    /// A constant, with the number under which it is cached.
    Constant(RoutineId, usize),
}

/// The declaration behind a routine. An algorithm has a scope of its own.
#[derive(Clone, Copy)]
pub enum Definition<'a> {
    Function(&'a ast::Function),
    Rule(&'a ast::GlobalRule),
    Constant(&'a ast::Variable),
    Derivation(EntityId, &'a ast::DerivedAttribute),
    /// An aggregate's bound, with its line, and with its entity if it is in an attribute.
    Bound(Option<EntityId>, &'a ast::Expression, u32),
}

/// For each schema, the schemas that import names from it.
type Importers<'a> = Vec<Vec<(ScopeId, &'a ast::Interface)>>;

impl<'a> Compiler<'a> {
    pub(super) fn declare_all(&mut self, schemas: &'a [(ast::Schema, usize)]) {
        let interfaces = schemas.iter().flat_map(|(schema, _)| &schema.interfaces);
        let used: HashSet<&str> = interfaces.map(|interface| &*interface.schema).collect();
        let mut schemas = Vec::from_iter(schemas);
        schemas.sort_by_key(|(schema, _)| used.contains(&*schema.name));

        let mut by_name = HashMap::default();
        for (index, (schema, source)) in schemas.iter().enumerate() {
            self.schema.names.push(schema.name.clone());
            self.scopes.push(Scope::new(None, index, *source, &schema.declarations));
            if by_name.insert(&*schema.name, index).is_some() {
                self.enter(index, schema.line);
                self.report(&schema.name, ErrorKind::Duplicate(schema.name.clone()));
            }
        }
        // An algorithm adds its scope to the end of the list.
        let mut next = 0;
        while next < self.scopes.len() {
            self.declare(next);
            next += 1;
        }

        let mut importers: Importers = vec![Vec::new(); schemas.len()];
        for (index, (schema, _)) in schemas.iter().enumerate() {
            for interface in &schema.interfaces {
                self.enter(index, interface.line);
                let name = &interface.schema;
                match by_name.get(&**name) {
                    Some(&from) => importers[from].push((index, interface)),
                    None => self.report(name, ErrorKind::MissingSchema(name.clone())),
                }
            }
        }
        self.import(&importers);
        self.require_listed(&importers);
        let roots = schemas.iter().filter(|(schema, _)| !used.contains(&*schema.name)).count();
        self.name_all(roots);
    }

    fn declare(&mut self, scope: ScopeId) {
        let Scope { schema, source, declarations, parent, .. } = self.scopes[scope];
        let info = || TypeInfo { schema, ..TypeInfo::default() };
        for entity in &declarations.entities {
            let id = EntityId(self.entities.len() as u32);
            self.entities.push((entity, scope));
            self.schema.entities.push(Entity { info: info(), ..Entity::default() });
            self.add(scope, &entity.name, entity.line, Item::Entity(id));
        }
        for defined in &declarations.types {
            let id = TypeId(self.types.len() as u32);
            self.types.push((defined, scope));
            self.schema.types.push(DefinedType { info: info(), ..DefinedType::default() });
            self.add(scope, &defined.name, defined.line, Item::Type(id));
        }
        // The constants of an algorithm are treated as its local variables.
        for constant in declarations.constants.iter().filter(|_| parent.is_none()) {
            let id = self.add_routine(Definition::Constant(constant), scope, scope);
            let item = Item::Constant(id, self.next_cached());
            self.add(scope, &constant.name, constant.line, item);
        }
        let functions =
            declarations.functions.iter().map(|it| (Definition::Function(it), &it.body));
        let rules = declarations.rules.iter().map(|it| (Definition::Rule(it), &it.body));
        for (definition, body) in functions.chain(rules) {
            self.scopes.push(Scope::new(Some(scope), schema, source, &body.declarations));
            let id = self.add_routine(definition, scope, self.scopes.len() - 1);
            if let Definition::Function(function) = definition {
                self.add(scope, &function.name, function.line, Item::Routine(id));
            }
        }
    }

    /// Adds a routine that sees the current scope's names and no variables. It is compiled with its schema.
    pub(super) fn add_formula(&mut self, definition: Definition<'a>) -> RoutineId {
        self.add_routine(definition, self.scopes[self.scope].schema, self.scope)
    }

    /// Adds a routine that is compiled with those of `within`, and looks names up in `own`.
    fn add_routine(
        &mut self,
        definition: Definition<'a>,
        within: ScopeId,
        own: ScopeId,
    ) -> RoutineId {
        let id = RoutineId(self.routines.len() as u32);
        self.routines.push((definition, own));
        self.schema.routines.push(Default::default());
        self.scopes[within].routines.push(id);
        id
    }

    pub(super) fn next_cached(&mut self) -> usize {
        self.schema.cached += 1;
        self.schema.cached - 1
    }

    fn add(&mut self, scope: ScopeId, name: &'a str, line: u32, item: Item) {
        if self.scopes[scope].names.insert(name, Entry { item, is_exported: true }).is_some() {
            self.enter(scope, line);
            self.report(name, ErrorKind::Duplicate(name.to_owned()));
        }
    }

    /// Propagates names until no schema gains a new one. Schemas may use one another in a cycle.
    fn import(&mut self, importers: &Importers<'a>) {
        let mut pending = Vec::new();
        for (index, scope) in self.scopes.iter().enumerate().take(importers.len()) {
            pending.extend(scope.names.iter().map(|(name, entry)| (index, *name, entry.item)));
        }
        pending.sort_unstable_by_key(|&(index, name, _)| (index, name));
        let mut work = 0;
        while let Some((from, name, item)) = pending.pop() {
            for &(scope, interface) in &importers[from] {
                self.enter(scope, interface.line);
                work += 1 + interface.items.len() / 16;
                if work > limits::VISIBLE_NAMES {
                    return self.report("", ErrorKind::TooLarge);
                }
                let Some(local) = local_name(interface, name, item) else { continue };
                let fresh = Entry { item, is_exported: false };
                let entry = self.scopes[scope].names.entry(local).or_insert(fresh);
                if entry.item != item {
                    self.report(local, ErrorKind::Duplicate(local.to_owned()));
                } else if interface.is_use && !std::mem::replace(&mut entry.is_exported, true) {
                    pending.push((scope, local, item));
                }
            }
        }
    }

    fn require_listed(&mut self, importers: &Importers<'a>) {
        for &(scope, interface) in importers.iter().flatten() {
            self.enter(scope, interface.line);
            for (name, alias) in &interface.items {
                if !self.scopes[scope].names.contains_key(&**alias.as_ref().unwrap_or(name)) {
                    let (name, schema) = (name.clone(), interface.schema.clone());
                    self.report(&name.clone(), ErrorKind::NotInSchema { name, schema });
                }
            }
        }
    }

    /// Gives each entity and type its name in a file, and its qualified names for TYPEOF.
    ///
    /// The first `roots` schemas are used by no other. They are a file's, so their names must not clash.
    fn name_all(&mut self, roots: usize) {
        self.schema
            .by_qualified_name
            .extend(TypeRef::built_in().map(|(name, it)| (name.to_owned(), it)));
        for scope in 0..self.scopes.len() {
            let mut names =
                Vec::from_iter(self.scopes[scope].names.iter().map(|(name, it)| (*name, it.item)));
            names.sort_unstable_by_key(|&(name, _)| name);
            let prefix = self.schema.names[self.scopes[scope].schema].to_ascii_uppercase();
            for (name, item) in names {
                let qualified_name = format!("{prefix}.{}", name.to_ascii_uppercase());
                self.name(item, name, qualified_name, scope < roots);
            }
        }
    }

    fn name(&mut self, item: Item, name: &str, qualified_name: String, must_be_free: bool) {
        let schema = &mut self.schema;
        let (named, info, (scope, line)) = match item {
            Item::Entity(id) => {
                let (declared, scope) = self.entities[id.index()];
                (TypeRef::Entity(id), &mut schema.entities[id.index()].info, (scope, declared.line))
            }
            Item::Type(id) => {
                let (declared, scope) = self.types[id.index()];
                (TypeRef::Type(id), &mut schema.types[id.index()].info, (scope, declared.line))
            }
            Item::Routine(_) | Item::Constant(..) => return,
        };
        schema.by_qualified_name.entry(qualified_name.clone()).or_insert(named);
        info.qualified_names.push(qualified_name);
        if !info.name.is_empty() {
            return;
        }
        let is_taken = schema.by_name.contains_key(name);
        // No identifier has an `@`, so a file cannot write such a name by mistake.
        info.name = if is_taken { format!("{name}@{scope}") } else { name.to_owned() };
        schema.by_name.insert(info.name.clone(), named);
        if is_taken && must_be_free {
            self.enter(scope, line);
            self.report(name, ErrorKind::Duplicate(name.to_owned()));
        }
    }

    /// The item that a name means in the current scope.
    pub(super) fn find(&self, name: &str) -> Option<Item> {
        self.find_in(self.scope, name)
    }

    pub(super) fn find_in(&self, scope: ScopeId, name: &str) -> Option<Item> {
        let mut scopes = std::iter::successors(Some(scope), |&it| self.scopes[it].parent);
        scopes.find_map(|scope| Some(self.scopes[scope].names.get(name)?.item))
    }
}

impl<'a> Scope<'a> {
    fn new(
        parent: Option<ScopeId>,
        schema: usize,
        source: usize,
        declarations: &'a ast::Declarations,
    ) -> Self {
        Self {
            parent,
            schema,
            source,
            declarations,
            names: HashMap::default(),
            routines: Vec::new(),
        }
    }
}

/// The name under which an interface brings an item in, if it does.
fn local_name<'a>(interface: &'a ast::Interface, name: &'a str, item: Item) -> Option<&'a str> {
    if interface.is_use && !matches!(item, Item::Entity(_) | Item::Type(_)) {
        return None;
    }
    if interface.items.is_empty() {
        return Some(name);
    }
    let (listed, alias) = interface.items.iter().find(|(listed, _)| listed == name)?;
    Some(alias.as_ref().unwrap_or(listed))
}
