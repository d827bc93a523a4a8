//! Which debug messages are enabled, as `glDebugMessageControlKHR` has left it.

#![forbid(unsafe_code)]

use rustc_hash::FxHashMap;

use super::message::{Header, MessageType, Severity, Source};
use crate::gl::{GLuint, GlEnum};
use crate::memory::headroom;
use crate::state::error::Result;

/// A set with one bit for each severity. An id does not fix its severity, so each needs a set.
type Severities = u8;

const HIGH: Severities = 1;
const MEDIUM: Severities = 2;
const LOW: Severities = 4;
const NOTIFICATION: Severities = 8;
const ALL: Severities = HIGH | MEDIUM | LOW | NOTIFICATION;

fn bit(severity: Severity) -> Severities {
    match severity {
        Severity::High => HIGH,
        Severity::Medium => MEDIUM,
        Severity::Low => LOW,
        Severity::Notification => NOTIFICATION,
    }
}

/// A source, a type, and one id or else all the ids that have no entry of their own.
type Key = (Source, MessageType, Option<GLuint>);

/// A message without an entry is enabled unless its severity is low.
#[derive(Default)]
pub struct Filter(FxHashMap<Key, Severities>);

impl Filter {
    const INITIAL: Severities = ALL & !LOW;

    pub fn is_enabled(&self, Header { source, kind, id, severity }: Header) -> bool {
        let entry = [Some(id), None].into_iter().find_map(|id| self.0.get(&(source, kind, id)));
        entry.unwrap_or(&Self::INITIAL) & bit(severity) != 0
    }

    /// Switches every message that matches. `None` matches anything.
    pub fn set_all(
        &mut self,
        source: Option<Source>,
        kind: Option<MessageType>,
        severity: Option<Severity>,
        enabled: bool,
    ) {
        for &(source, _) in Source::NAMED {
            for &(kind, _) in MessageType::NAMED {
                self.0.entry((source, kind, None)).or_insert(Self::INITIAL);
            }
        }
        let bits = severity.map_or(ALL, bit);
        for (key, severities) in &mut self.0 {
            if source.is_none_or(|it| it == key.0) && kind.is_none_or(|it| it == key.1) {
                *severities = if enabled { *severities | bits } else { *severities & !bits };
            }
        }
    }

    pub fn set_ids(
        &mut self,
        source: Source,
        kind: MessageType,
        ids: &[GLuint],
        enabled: bool,
    ) -> Result {
        self.reserve(ids.len())?;
        let severities = if enabled { ALL } else { 0 };
        self.0.extend(ids.iter().map(|&id| ((source, kind, Some(id)), severities)));
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        let mut clone = Self::default();
        clone.reserve(self.0.len())?;
        clone.0.extend(&self.0);
        Ok(clone)
    }

    /// Also leaves room for what `set_all` adds, so that it never has to move a large table.
    fn reserve(&mut self, count: usize) -> Result {
        if count > 0 {
            self.0.try_reserve(count + Source::NAMED.len() * MessageType::NAMED.len())?;
        }
        Ok(headroom::check(count.saturating_mul(2 * size_of::<(Key, Severities)>()))?)
    }
}
