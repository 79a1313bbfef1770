//! Every cap on what a schema may ask for.

/// Bytes of all the sources together. The largest application protocol has a tenth of it.
pub const SOURCE_BYTES: usize = 32 << 20;

/// Constructs within constructs, so that no text overflows the stack.
pub const NESTING: usize = 100;

/// Mistakes that are listed.
pub const MISTAKES: usize = 100;

/// Supertypes of one entity, direct or not, and types that one type is defined through.
pub const ANCESTORS: usize = 200;

/// Names in the scopes of all schemas together, each counted wherever it is interfaced.
pub const VISIBLE_NAMES: usize = 5_000_000;

/// Members of all selects and enumerations together, with those that extensions bring.
pub const CHOICES: usize = 2_000_000;

/// Steps that one rule may take on any population.
pub const STEPS: u64 = 30_000_000;

/// Further steps that a rule gets for each instance of the population.
pub const STEPS_PER_INSTANCE: u64 = 500;

/// That allowance within one batch. It is lower, since parallel batches may each spend it all.
pub const BATCH_STEPS_PER_INSTANCE: u64 = 100;

/// Expressions, statements and calls that are being evaluated within one another.
pub const DEPTH: u32 = 1_000;

/// Aggregates and constructed entities within one another.
pub const VALUE_NESTING: u8 = 130;

/// Members of one aggregate, or bytes of one string, that a rule makes.
pub const VALUE_SIZE: usize = 1 << 25;

/// Attributes that one entity declares.
pub const ATTRIBUTES: usize = 1_000;
