//! Resolved data types. They are part of the code, since an aggregate's bounds are expressions.

use std::sync::Arc;

use super::expressions::Expr;
use crate::ids::{Collection, EntityId, Simple, TypeId};

/// The declared type of an attribute, a variable or a member.
#[derive(Debug, Clone, Default)]
pub enum Domain {
    #[default]
    Any,
    Simple(Simple),
    Entity(EntityId),
    Defined(TypeId),
    Aggregate(Arc<AggregateDomain>),
}

impl Domain {
    /// The element type below all levels of aggregates. For any other type, the type itself.
    pub fn innermost(&self) -> &Self {
        match self {
            Self::Aggregate(aggregate) => aggregate.member.innermost(),
            other => other,
        }
    }
}

#[derive(Debug, Clone)]
pub struct AggregateDomain {
    pub collection: Collection,
    pub low: Expr,
    pub high: Expr,
    pub has_optional_members: bool,
    pub is_unique: bool,
    pub member: Domain,
}
