//! Disjoint sets of numbers, for merging vertices.

use super::error::{Error, try_collect};

/// Each number's parent. A set is known by its lowest member.
pub struct DisjointSets(Vec<u32>);

impl DisjointSets {
    pub fn new(count: usize) -> Result<Self, Error> {
        try_collect(0..count as u32).map(Self)
    }

    pub fn find(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            self.0[member as usize] = self.0[self.0[member as usize] as usize];
            member = self.0[member as usize];
        }
        member
    }

    pub fn unite(&mut self, members: [u32; 2]) {
        let [a, b] = members.map(|member| self.find(member));
        self.0[a.max(b) as usize] = a.min(b);
    }
}
