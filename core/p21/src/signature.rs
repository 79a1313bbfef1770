//! The distinct entity names, and combinations of names, that a file's instances have.

use foldhash::HashMap;
use steplens_base::limits;

use crate::lines::unwrapped;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SignatureId(u16);

impl SignatureId {
    /// A record that has a number and cannot be read.
    pub const DAMAGED: Self = Self(0);
    /// A number that the REFERENCE section binds to an instance in another file.
    pub const EXTERNAL: Self = Self(1);
    const RESERVED: usize = 2;

    pub fn all() -> impl Iterator<Item = Self> {
        (0..=u16::MAX).map(Self)
    }

    /// Whether its records are well-formed instances of a DATA section.
    #[inline(always)]
    pub fn is_instance(self) -> bool {
        self.index() >= Self::RESERVED
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Default)]
pub struct Signature {
    /// The entity names, in lower case and in the order of the record.
    pub names: Vec<String>,
    /// Whether it is written as `(A() B())`, each part with its own attributes alone.
    pub is_complex: bool,
    /// The index of the first record that has this signature.
    pub first_record: usize,
    /// Whether some record spells it with a lower-case letter.
    pub has_lower_case: bool,
}

pub struct Signatures {
    by_spelling: HashMap<Box<[u8]>, SignatureId>,
    pub all: Vec<Signature>,
}

impl Signatures {
    /// The byte before each name in the spelling of a complex instance.
    pub const PART_MARK: u8 = b'(';

    pub fn new() -> Self {
        let reserved = std::iter::repeat_with(Signature::default).take(SignatureId::RESERVED);
        Self { by_spelling: HashMap::default(), all: reserved.collect() }
    }

    /// The id of a spelling, which is added if it is new. `None` once there are too many.
    pub fn intern(&mut self, spelling: &[u8], record: usize) -> Option<SignatureId> {
        self.by_spelling.get(spelling).copied().or_else(|| self.add(spelling, record))
    }

    /// Adds the signatures of `other`, whose records follow the first `earlier`, and gives their new ids.
    pub fn merge(&mut self, other: &Self, earlier: usize) -> Option<Vec<SignatureId>> {
        let ordinary = other.all[SignatureId::RESERVED..].iter().map(|signature| {
            let mark = if signature.is_complex { &[Self::PART_MARK][..] } else { &[] };
            let spelling: Vec<u8> =
                signature.names.iter().flat_map(|name| [mark, name.as_bytes()].concat()).collect();
            let id =
                self.intern(&spelling.to_ascii_uppercase(), earlier + signature.first_record)?;
            self.all[id.index()].has_lower_case |= signature.has_lower_case;
            Some(id)
        });
        [Some(SignatureId::DAMAGED), Some(SignatureId::EXTERNAL)]
            .into_iter()
            .chain(ordinary)
            .collect()
    }

    #[cold]
    fn add(&mut self, spelling: &[u8], record: usize) -> Option<SignatureId> {
        let plain: Box<[u8]> = unwrapped(spelling).map(|byte| byte.to_ascii_uppercase()).collect();
        let id = match self.by_spelling.get(&plain) {
            Some(&id) => id,
            None if self.all.len() == limits::SIGNATURES => return None,
            None => {
                let id = SignatureId(self.all.len() as u16);
                let names =
                    plain.split(|&byte| byte == Self::PART_MARK).filter(|name| !name.is_empty());
                let names = names.map(|name| String::from_utf8_lossy(name).to_ascii_lowercase());
                self.all.push(Signature {
                    names: names.collect(),
                    is_complex: plain.starts_with(&[Self::PART_MARK]),
                    first_record: record,
                    has_lower_case: false,
                });
                self.by_spelling.insert(plain, id);
                id
            }
        };
        self.all[id.index()].has_lower_case |= spelling.iter().any(u8::is_ascii_lowercase);
        // The spellings are only a cache, which wrapped lines could fill without end.
        if self.by_spelling.len() < 4 * limits::SIGNATURES {
            self.by_spelling.insert(spelling.into(), id);
        }
        Some(id)
    }
}
