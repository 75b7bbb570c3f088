//! A row of small values whose first few need no allocation, which is much of a short parse.

use alloc::vec::Vec;

#[derive(Debug)]
pub(crate) struct Slots<T, const NEAR: usize> {
    near: [T; NEAR],
    far: Vec<T>,
}

impl<T: Copy + Default, const NEAR: usize> Default for Slots<T, NEAR> {
    #[inline(always)]
    fn default() -> Self {
        Self { near: [T::default(); NEAR], far: Vec::new() }
    }
}

impl<T: Copy + Default, const NEAR: usize> Slots<T, NEAR> {
    /// A slot that was written. This cannot panic, so a read whose result is not used costs nothing.
    #[inline(always)]
    pub(crate) fn get(&self, slot: usize) -> T {
        if slot < NEAR {
            return self.near[slot];
        }
        unlikely();
        self.far.get(slot - NEAR).copied().unwrap_or_default()
    }

    /// Writes a slot, which is at most one past those written before, unless it is past `limit`.
    #[inline(always)]
    pub(crate) fn set(&mut self, slot: usize, value: T, limit: usize) -> bool {
        if slot < NEAR && slot < limit {
            self.near[slot] = value;
            return true;
        }
        self.set_far(slot, value, limit)
    }

    #[cold]
    #[inline(never)]
    fn set_far(&mut self, slot: usize, value: T, limit: usize) -> bool {
        if slot < limit {
            put(&mut self.far, slot - NEAR, value);
        }
        slot < limit
    }
}

/// Writes `slots[slot]`, which may lie past the last.
#[inline(always)]
pub(crate) fn put<T: Copy>(slots: &mut Vec<T>, slot: usize, value: T) {
    const FIRST_LENGTH: usize = 32;

    #[cold]
    #[inline(never)]
    fn grow<T: Copy>(slots: &mut Vec<T>, slot: usize, value: T) {
        slots.resize((2 * slot).max(FIRST_LENGTH), value);
    }
    if slot < slots.len() { slots[slot] = value } else { grow(slots, slot, value) }
}

/// Has the compiler lay the path that calls this out of the way.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}
