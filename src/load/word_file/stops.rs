//! Finds the bytes that end a cell or make it untidy, a block at a time.

const BLOCK: usize = u64::BITS as usize;

/// Times this, the lowest bits of eight bytes land side by side in the top byte.
const GATHER: u64 = 0x0102_0408_1020_4080;

pub(super) struct Stops<'a> {
    bytes: &'a [u8],
    delimiter: u8,
    /// Where the block starts, and a bit for each stop in it.
    start: usize,
    flags: u64,
}

impl<'a> Stops<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        let mut stops = Self { bytes: text.as_bytes(), delimiter, start: 0, flags: 0 };
        stops.move_to(0);
        stops
    }

    /// The end of the text is a stop too.
    #[inline(always)]
    pub fn next_from(&mut self, mut at: usize) -> usize {
        loop {
            if at.wrapping_sub(self.start) >= BLOCK {
                self.move_to(at);
            }
            match self.flags >> (at - self.start) {
                0 => at = self.start + BLOCK,
                ahead => return at + ahead.trailing_zeros() as usize,
            }
        }
    }

    fn move_to(&mut self, start: usize) {
        let rest = self.bytes.get(start..).unwrap_or_default();
        let block = rest.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; BLOCK];
            padded[..rest.len()].copy_from_slice(rest);
            padded
        });
        let opens_values = if self.delimiter == b',' { b'[' } else { self.delimiter };
        // As signed numbers, the bytes of other scripts are below the quote, like spaces and controls.
        let stops = |byte: u8| (byte as i8 <= b'"' as i8) | (byte == self.delimiter) | (byte == opens_values);
        // This compiles to a few vector instructions.
        let flags: [u8; BLOCK] = std::array::from_fn(|index| stops(block[index]).into());
        let gathered = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(GATHER) >> 56;
        self.flags = flags.as_chunks().0.iter().rfold(0, |flags, eight| flags << 8 | gathered(eight));
        self.start = start;
    }
}
