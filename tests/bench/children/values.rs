//! What the actions compute with, as in `values.y`.

#![allow(dead_code, reason = "each variant uses a part")]

#[derive(Clone, Copy)]
pub struct Pair(pub u64, pub u64);

pub struct Node([u64; 4]);

#[inline]
pub fn mix(sum: u64, part: u64) -> u64 {
    (sum.rotate_left(5) ^ part).wrapping_mul(31)
}

#[inline]
pub fn extent(start: usize, end: usize) -> u64 {
    (start as u64) << 32 | end as u64
}

#[inline]
pub fn to_narrow(n: u64) -> u32 {
    (n ^ n >> 32) as u32
}

#[inline]
pub fn to_pair(n: u64) -> Pair {
    Pair(n, n >> 7)
}

#[inline]
pub fn to_node(n: u64) -> Node {
    Node([n, n >> 7, n >> 14, n >> 21])
}

#[inline]
pub fn from_wide(n: u64) -> u64 {
    n
}

#[inline]
pub fn from_narrow(n: u32) -> u64 {
    n.into()
}

#[inline]
pub fn from_pair(pair: Pair) -> u64 {
    pair.0 ^ pair.1
}

#[inline]
pub fn from_node(Node(words): Node) -> u64 {
    words[0] ^ words[1] ^ words[2] ^ words[3]
}
