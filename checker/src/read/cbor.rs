//! Reads deterministic CBOR (RFC 8949 §4.2.1) and nothing else.
//!
//! The caller asks for each item by type and for each key by name, so the reader never recurses on
//! the file's say-so, and an unknown, repeated or misplaced key cannot pass.

use crate::support::failure::{Failure, Result, rejected, require};
use crate::support::limits::{Limit, Options};
use minicbor::{Decoder, data::Type, decode::Error};
use num_bigint::{BigInt, BigUint};

pub(crate) struct Reader<'a> {
    decoder: Decoder<'a>,
    pub options: &'a Options,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8], options: &'a Options) -> Self {
        Self { decoder: Decoder::new(bytes), options }
    }

    pub fn position(&self) -> usize {
        self.decoder.position()
    }

    pub fn next_is(&self, kind: Type) -> bool {
        self.decoder.datatype().is_ok_and(|next| next == kind)
    }

    /// Reads one item, whose head must be definite and as short as its argument allows.
    fn item<T>(&mut self, read: fn(&mut Decoder<'a>) -> std::result::Result<T, Error>) -> Result<T> {
        let at = self.position();
        let value = read(&mut self.decoder).map_err(|e| rejected!("malformed at byte {at}: {e}"))?;
        // The low five bits say whether 1, 2, 4 or 8 bytes follow (24 to 27), or no length (31).
        let head = &self.decoder.input()[at..];
        let shortest = match (head[0] & 31, &head[1..]) {
            (24, [0..=23, ..]) | (25, [0, ..]) | (26, [0, 0, ..]) | (27, [0, 0, 0, 0, ..]) => false,
            (width, _) => width <= 27,
        };
        require!(shortest, "the item at byte {at} is not in canonical CBOR");
        Ok(value)
    }

    /// An unsigned integer that fits the type asked for.
    pub fn number<T: TryFrom<u64>>(&mut self) -> Result<T> {
        let number = self.item(Decoder::u64)?;
        T::try_from(number).map_err(|_| rejected!("the number {number} is out of range"))
    }

    /// An unsigned integer that is held against a limit.
    pub fn limited<T: TryFrom<u64>>(&mut self, limit: Limit) -> Result<T> {
        let number = self.number()?;
        self.options.allow(limit, number)?;
        T::try_from(number).map_err(|_| Failure::Undecided(format!("{number} is too large to hold")))
    }

    /// An integer of any size. Tags 2 and 3 are for those that 64 bits cannot hold.
    pub fn integer(&mut self) -> Result<BigInt> {
        let value = if self.next_is(Type::Tag) {
            let (tag, digits) = (self.item(Decoder::tag)?.as_u64(), self.item(Decoder::bytes)?);
            require!(tag == 2 || tag == 3, "tag {tag} is not that of an integer");
            require!(digits.len() > 8 && digits[0] != 0, "a big integer is not in canonical CBOR");
            let magnitude = BigInt::from(BigUint::from_bytes_be(digits));
            if tag == 2 { magnitude } else { -1 - magnitude }
        } else {
            BigInt::from(i128::from(self.item(Decoder::int)?))
        };
        self.options.allow(Limit::Bits, value.bits())?;
        Ok(value)
    }

    pub fn text(&mut self) -> Result<&'a str> {
        self.item(Decoder::str)
    }

    /// A name that is safe to print: ASCII letters, digits and `_`, beginning with a letter.
    pub fn name(&mut self) -> Result<&'a str> {
        let name = self.text()?;
        let plain = name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_');
        let begins_well = name.starts_with(|c: char| c.is_ascii_alphabetic());
        require!(plain && begins_well && name.len() <= 32, "a variable's name is not allowed");
        Ok(name)
    }

    /// The head of an array of any length.
    pub fn length(&mut self) -> Result<u64> {
        Ok(self.item(Decoder::array)?.unwrap_or_default())
    }

    /// The head of an array of exactly this length.
    pub fn array(&mut self, length: u64) -> Result<&mut Self> {
        let at = self.position();
        require!(self.length()? == length, "expected an array of {length} at byte {at}");
        Ok(self)
    }

    /// The head of a map with exactly this many keys.
    pub fn map(&mut self, keys: u64) -> Result<&mut Self> {
        let at = self.position();
        require!(self.item(Decoder::map)? == Some(keys), "expected {keys} keys at byte {at}");
        Ok(self)
    }

    pub fn key(&mut self, key: &str) -> Result<&mut Self> {
        let at = self.position();
        require!(self.text()? == key, "expected the key {key:?} at byte {at}");
        Ok(self)
    }

    /// An array of like items. Memory grows with the items read, not with the length declared.
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.length()?).map(|_| read(self)).collect()
    }

    /// An item, or null.
    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        if self.next_is(Type::Null) {
            return self.item(Decoder::null).map(|()| None);
        }
        read(self).map(Some)
    }

    /// The opening that every file has, up to the body. Returns the kind of the file.
    pub fn envelope(&mut self) -> Result<&'a str> {
        let opening = self.length().and_then(|length| Ok((length, self.text()?)));
        require!(matches!(opening, Ok((_, "equicert"))), "the file is not an equicert certificate");
        let version: u64 = self.number()?;
        if version != 1 {
            return Err(Failure::Unusable(format!("unknown format version {version}: this checker reads version 1")));
        }
        require!(matches!(opening, Ok((4, _))), "the outermost array does not have 4 items");
        self.text()
    }

    pub fn end(&self) -> Result<()> {
        let at = self.position();
        require!(at == self.decoder.input().len(), "trailing bytes from byte {at} on");
        Ok(())
    }
}
