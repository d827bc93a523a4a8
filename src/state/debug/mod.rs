//! `GL_KHR_debug`: messages about errors and suspect draws, debug groups and object labels.
//!
//! `KERF_LOG=errors` prints the same texts. While nobody listens, nothing is looked for and nothing
//! is formatted.

mod filter;
mod labels;
mod message;
mod warnings;

use std::collections::VecDeque;
use std::ffi::c_void;

pub use self::labels::MAX_LABEL_LENGTH;
pub use self::message::{Callback, MAX_MESSAGE_LENGTH, Message};

use self::filter::Filter;
use self::message::{Header, MessageType, Severity, Source};
use self::warnings::Reported;
use super::error::{Error, ErrorCode, Result, parse};
use super::{Context, Value};
use crate::gl::*;

const MAX_LOGGED_MESSAGES: usize = 128;
/// The default group counts as one.
const MAX_GROUP_DEPTH: usize = 64;

struct Group {
    /// What `glPushDebugGroupKHR` said, to be repeated when the group is popped.
    message: Message,
    /// The filter of the enclosing group.
    outer_filter: Filter,
}

#[derive(Default)]
pub struct DebugOutput {
    pub enabled: bool,
    /// Only kept for its query: output is always synchronous.
    pub synchronous: bool,
    callback: Callback,
    log: VecDeque<Message>,
    filter: Filter,
    groups: Vec<Group>,
    reported: Reported,
}

impl DebugOutput {
    fn wants(&self, header: Header) -> bool {
        self.enabled && self.filter.is_enabled(header)
    }

    /// The share group must not be locked, since the callback may wait for another thread.
    fn emit(&mut self, header: Header, text: &[u8]) {
        if !self.wants(header) {
            return;
        }
        let message = Message::new(header, text);
        if !self.callback.call(&message) && self.log.len() < MAX_LOGGED_MESSAGES {
            self.log.push_back(message);
        }
    }

    pub fn query(&self, pname: GLenum) -> Option<Value> {
        Some(Value::count(match pname {
            GL_MAX_DEBUG_MESSAGE_LENGTH_KHR => MAX_MESSAGE_LENGTH,
            GL_MAX_DEBUG_LOGGED_MESSAGES_KHR => MAX_LOGGED_MESSAGES,
            GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR => MAX_GROUP_DEPTH,
            GL_MAX_LABEL_LENGTH_KHR => MAX_LABEL_LENGTH,
            GL_DEBUG_LOGGED_MESSAGES_KHR => self.log.len(),
            GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR => {
                self.log.front().map_or(0, |message| message.text_with_nul().len())
            }
            GL_DEBUG_GROUP_STACK_DEPTH_KHR => self.groups.len() + 1,
            _ => return None,
        }))
    }

    pub fn query_pointer(&self, pname: GLenum) -> Option<*mut c_void> {
        match pname {
            GL_DEBUG_CALLBACK_FUNCTION_KHR => Some(self.callback.function_address()),
            GL_DEBUG_CALLBACK_USER_PARAM_KHR => Some(self.callback.user_param()),
            _ => None,
        }
    }
}

/// `None` for `GL_DONT_CARE`.
fn parse_or_any<T: GlEnum>(argument: &'static str, value: GLenum) -> Result<Option<T>> {
    (value != GL_DONT_CARE).then(|| parse(argument, value)).transpose()
}

fn external_source(source: GLenum) -> Result<Source> {
    let rule = "must be GL_DEBUG_SOURCE_APPLICATION_KHR or GL_DEBUG_SOURCE_THIRD_PARTY_KHR";
    Source::from_gl(source)
        .filter(|source| matches!(source, Source::Application | Source::ThirdParty))
        .ok_or_else(|| Error::enumerant("source", source, rule))
}

// A text or a list comes as a `Result`, so that a bad enumerant is reported before a bad pointer.
impl Context {
    /// Makes it a debug context, whose output starts enabled.
    pub fn enable_debug_output(&mut self) {
        self.debug.enabled = true;
    }

    /// Tells whoever listens what an error means. Its id is its code.
    pub(super) fn explain_error(&mut self, call: &str, error: &Error) {
        if self.member.logs_errors() {
            crate::fault::log(format_args!("{call}: {error}"));
        }
        let header = Header {
            source: Source::Api,
            kind: MessageType::Error,
            id: error.code.to_gl(),
            severity: Severity::High,
        };
        if self.debug.wants(header) {
            self.debug.emit(header, format!("{call}: {error}").as_bytes());
        }
    }

    pub fn set_debug_callback(&mut self, callback: Callback) {
        self.debug.callback = callback;
    }

    pub fn control_debug_messages(
        &mut self,
        [source, kind, severity]: [GLenum; 3],
        ids: Result<&[GLuint]>,
        enabled: bool,
    ) -> Result {
        let (source, kind) = (parse_or_any("source", source)?, parse_or_any("type", kind)?);
        match (source, kind, parse_or_any("severity", severity)?, ids?) {
            (_, _, severity, []) => self.debug.filter.set_all(source, kind, severity, enabled),
            (Some(source), Some(kind), None, ids) => {
                self.debug.filter.set_ids(source, kind, ids, enabled)?;
            }
            _ => return Err(Error::operation("ids need a source and a type, and no severity")),
        }
        Ok(())
    }

    pub fn insert_debug_message(
        &mut self,
        [source, kind, severity]: [GLenum; 3],
        id: GLuint,
        text: Result<&[u8]>,
    ) -> Result {
        let (source, kind) = (external_source(source)?, parse("type", kind)?);
        self.debug.emit(Header { source, kind, id, severity: parse("severity", severity)? }, text?);
        Ok(())
    }

    pub fn push_debug_group(&mut self, source: GLenum, id: GLuint, text: Result<&[u8]>) -> Result {
        let (source, text, debug) = (external_source(source)?, text?, &mut self.debug);
        if debug.groups.len() + 1 == MAX_GROUP_DEPTH {
            return Err(Error::new(ErrorCode::StackOverflow, "the stack of debug groups is full"));
        }
        let header =
            Header { source, kind: MessageType::PushGroup, id, severity: Severity::Notification };
        let outer_filter = debug.filter.try_clone()?;
        debug.groups.push(Group { message: Message::new(header, text), outer_filter });
        debug.emit(header, text);
        Ok(())
    }

    pub fn pop_debug_group(&mut self) -> Result {
        let underflow = || Error::new(ErrorCode::StackUnderflow, "no debug group has been pushed");
        let Group { message, outer_filter } = self.debug.groups.pop().ok_or_else(underflow)?;
        self.debug.filter = outer_filter;
        self.debug.emit(Header { kind: MessageType::PopGroup, ..message.header }, message.text());
        Ok(())
    }

    /// Takes the oldest message from the log, if its text and terminator fit in `room` bytes.
    pub fn take_debug_message(&mut self, room: usize) -> Option<Message> {
        self.debug.log.front().filter(|message| message.text_with_nul().len() <= room)?;
        self.debug.log.pop_front()
    }
}
