//! A debug message, and the program's function that receives it.

use std::ffi::c_void;

use crate::gl::*;

/// With the terminating null.
pub const MAX_MESSAGE_LENGTH: usize = 1024;

gl_enum! {
    pub enum Source {
        Api = GL_DEBUG_SOURCE_API_KHR,
        WindowSystem = GL_DEBUG_SOURCE_WINDOW_SYSTEM_KHR,
        ShaderCompiler = GL_DEBUG_SOURCE_SHADER_COMPILER_KHR,
        ThirdParty = GL_DEBUG_SOURCE_THIRD_PARTY_KHR,
        Application = GL_DEBUG_SOURCE_APPLICATION_KHR,
        Other = GL_DEBUG_SOURCE_OTHER_KHR,
    }

    pub enum MessageType {
        Error = GL_DEBUG_TYPE_ERROR_KHR,
        DeprecatedBehavior = GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR_KHR,
        UndefinedBehavior = GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR_KHR,
        Portability = GL_DEBUG_TYPE_PORTABILITY_KHR,
        Performance = GL_DEBUG_TYPE_PERFORMANCE_KHR,
        Other = GL_DEBUG_TYPE_OTHER_KHR,
        Marker = GL_DEBUG_TYPE_MARKER_KHR,
        PushGroup = GL_DEBUG_TYPE_PUSH_GROUP_KHR,
        PopGroup = GL_DEBUG_TYPE_POP_GROUP_KHR,
    }

    pub enum Severity {
        High = GL_DEBUG_SEVERITY_HIGH_KHR,
        Medium = GL_DEBUG_SEVERITY_MEDIUM_KHR,
        Low = GL_DEBUG_SEVERITY_LOW_KHR,
        Notification = GL_DEBUG_SEVERITY_NOTIFICATION_KHR,
    }
}

#[derive(Clone, Copy)]
pub struct Header {
    pub source: Source,
    pub kind: MessageType,
    pub id: GLuint,
    pub severity: Severity,
}

pub struct Message {
    pub header: Header,
    /// Ends with a null.
    text: Vec<u8>,
}

impl Message {
    pub(super) fn new(header: Header, text: &[u8]) -> Self {
        let text = &text[..text.len().min(MAX_MESSAGE_LENGTH - 1)];
        Self { header, text: [text, b"\0"].concat() }
    }

    pub fn text(&self) -> &[u8] {
        &self.text[..self.text.len() - 1]
    }

    pub fn text_with_nul(&self) -> &[u8] {
        &self.text
    }
}

/// What `glDebugMessageCallbackKHR` was given.
#[derive(Default)]
pub struct Callback {
    function: GLDEBUGPROCKHR,
    /// An address with exposed provenance.
    user_param: usize,
}

impl Callback {
    /// # Safety
    /// For as long as the value lives, `function` must be safe to call with `user_param`.
    pub unsafe fn new(function: GLDEBUGPROCKHR, user_param: *const c_void) -> Self {
        Self { function, user_param: user_param.expose_provenance() }
    }

    pub(super) fn function_address(&self) -> *mut c_void {
        self.function.map_or(std::ptr::null_mut(), |function| function as *mut c_void)
    }

    pub(super) fn user_param(&self) -> *mut c_void {
        std::ptr::with_exposed_provenance_mut(self.user_param)
    }

    /// Returns whether there is a function to call.
    pub(super) fn call(&self, message: &Message) -> bool {
        let Some(function) = self.function else { return false };
        let Header { source, kind, id, severity } = message.header;
        let (length, text) = (message.text().len() as GLsizei, message.text.as_ptr().cast());
        // SAFETY: `new` was promised this, and the text ends with a null.
        unsafe {
            let user_param = self.user_param();
            function(source.to_gl(), kind.to_gl(), id, severity.to_gl(), length, text, user_param);
        }
        true
    }
}
