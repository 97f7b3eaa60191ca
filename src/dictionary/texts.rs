//! Numbered texts, end to end in one string.

#[derive(Clone, Debug)]
pub(super) struct Texts {
    all: String,
    /// Where each text starts, and then where the last one ends.
    bounds: Vec<u32>,
}

impl Default for Texts {
    fn default() -> Self {
        Self { all: String::new(), bounds: vec![0] }
    }
}

impl Texts {
    pub fn reserve(&mut self, texts: usize, bytes: usize) {
        self.all.reserve(bytes);
        self.bounds.reserve(texts);
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn capacity(&self) -> usize {
        self.bounds.capacity()
    }

    pub fn total_bytes(&self) -> usize {
        self.all.len()
    }

    #[inline]
    pub fn push(&mut self, text: &str) {
        self.all.push_str(text);
        self.bounds.push(self.all.len() as u32);
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        &self.all[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// As `get`, without its checks that characters are whole.
    #[inline]
    pub fn bytes(&self, index: usize) -> &[u8] {
        &self.all.as_bytes()[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}
