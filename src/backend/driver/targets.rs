//! Where the driver draws: its own surfaces, or a framebuffer object made of attachments.

use super::functions::Object;
use super::link::Link;
use crate::gl::*;
use crate::image::*;
use crate::memory::*;

/// What the `surface` of a [`Target::Driver`] means.
pub enum Surfaces {
    Egl(Box<dyn EglSurfaces>),
    /// It is the name of one of the host's framebuffers.
    Host,
}

pub trait EglSurfaces: Send {
    /// Whether framebuffer 0 is this surface.
    fn is_current(&self, surface: usize) -> bool;
    /// Runs `body` while framebuffer 0 of some context is this surface.
    fn visit(&self, surface: usize, body: &mut dyn FnMut());
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    Surface(GLuint),
    Offscreen(Attachments),
}

impl Link {
    /// Returns false, and counts the work as lost, if the driver will not have the target.
    #[inline]
    pub fn bind_target(&mut self, target: &Target) -> bool {
        let binding = match (target, &self.surfaces) {
            (Target::Offscreen(attachments), _) => Binding::Offscreen(*attachments),
            (Target::Driver { surface, .. }, Surfaces::Host) => {
                Binding::Surface(*surface as GLuint)
            }
            _ => Binding::Surface(0),
        };
        if std::mem::replace(&mut self.told.target_size, target.size()) != target.size() {
            self.told.state = None;
        }
        if self.told.target.get() == Some(binding) {
            return true;
        }
        let complete = self.send_binding(binding);
        self.told.target.update(binding, drop);
        if !complete {
            self.told.target.forget();
            self.lost_work = true;
        }
        complete
    }

    /// For when an image has new storage, which not every driver notices while it is attached.
    pub fn forget_attachments(&mut self) {
        if let Some(Binding::Offscreen(_)) = self.told.target.get() {
            self.told.target.forget();
        }
    }

    fn send_binding(&self, binding: Binding) -> bool {
        let Some(gl) = &self.driver.framebuffers else { return binding == Binding::Surface(0) };
        let Attachments { color, depth, stencil, .. } = match binding {
            Binding::Offscreen(attachments) => attachments,
            Binding::Surface(name) => {
                gl.bind_framebuffer(GL_FRAMEBUFFER_OES, name);
                return true;
            }
        };
        gl.bind_framebuffer(GL_FRAMEBUFFER_OES, self.seat.framebuffer);
        let attach = |point, renderbuffer: Option<RenderbufferId>| match renderbuffer
            .map_or((Object::Renderbuffer, 0), |id| self.renderbuffers[&id])
        {
            (Object::Texture, name) => {
                gl.attach_texture(GL_FRAMEBUFFER_OES, point, GL_TEXTURE_2D, name, 0);
            }
            (_, name) => {
                gl.attach_renderbuffer(GL_FRAMEBUFFER_OES, point, GL_RENDERBUFFER_OES, name);
            }
        };
        match color {
            Some(ColorAttachment::Image(image)) => {
                let (face, name) =
                    (self.textures[&image.texture].face_target(image), image.texture.0);
                let point = GL_COLOR_ATTACHMENT0_OES;
                gl.attach_texture(GL_FRAMEBUFFER_OES, point, face, name, image.level.into());
            }
            Some(ColorAttachment::Renderbuffer(id)) => attach(GL_COLOR_ATTACHMENT0_OES, Some(id)),
            None => attach(GL_COLOR_ATTACHMENT0_OES, None),
        }
        // Where the two cannot be apart, the depth buffer lends its spare stencil bits.
        let lender = depth.filter(|_| self.driver.packs_depth_stencil);
        attach(GL_DEPTH_ATTACHMENT_OES, depth);
        attach(GL_STENCIL_ATTACHMENT_OES, stencil.map(|own| lender.unwrap_or(own)));
        if let super::survey::Dialect::Desktop(desktop) = &self.driver.dialect {
            let buffer = color.map_or(GL_NONE_OES, |_| GL_COLOR_ATTACHMENT0_OES);
            desktop.draw_buffer(buffer);
            desktop.read_buffer(buffer);
        }
        gl.status(GL_FRAMEBUFFER_OES) == GL_FRAMEBUFFER_COMPLETE_OES
    }

    pub fn create_renderbuffer(
        &mut self,
        format: RenderbufferFormat,
        size: Size,
    ) -> Result<RenderbufferId, OutOfMemory> {
        let fits_texture = self.driver.any_texture_size || size.area().is_power_of_two();
        let stand_in = match format {
            _ if self.driver.has("GL_OES_rgb8_rgba8") || !fits_texture => None,
            RenderbufferFormat::Rgb8 => Some(BaseFormat::Rgb),
            RenderbufferFormat::Rgba8 => Some(BaseFormat::Rgba),
            _ => None,
        };
        let storage = match stand_in {
            Some(format) => (Object::Texture, self.blank_texture(size, format)?.0),
            None => (Object::Renderbuffer, self.allocate_renderbuffer(format, size)?),
        };
        self.renderbuffers_made = self.renderbuffers_made.wrapping_add(1);
        let id = RenderbufferId(self.renderbuffers_made);
        self.renderbuffers.insert(id, storage);
        Ok(id)
    }

    pub fn blank_texture(
        &mut self,
        size: Size,
        format: BaseFormat,
    ) -> Result<TextureId, OutOfMemory> {
        let texture = self.create_texture(TextureKind::Flat)?;
        let defined = self.define_image(Image { texture, face: 0, level: 0 }, size, format);
        defined.map(|()| texture).inspect_err(|_| self.delete_texture(texture))
    }

    fn allocate_renderbuffer(
        &mut self,
        format: RenderbufferFormat,
        size: Size,
    ) -> Result<GLuint, OutOfMemory> {
        let deep_color = self.driver.has("GL_OES_rgb8_rgba8");
        let format = match format {
            RenderbufferFormat::Depth16 | RenderbufferFormat::Depth24
                if self.driver.packs_depth_stencil =>
            {
                GL_DEPTH24_STENCIL8_OES
            }
            // Without the extension, the program has asked for no more than 16 bits.
            RenderbufferFormat::Rgb8 if !deep_color => GL_RGB565_OES,
            RenderbufferFormat::Rgba8 if !deep_color => GL_RGBA4_OES,
            _ => format.to_gl(),
        };
        let gl = self.driver.framebuffers.as_ref().ok_or(OutOfMemory)?;
        let (name, Rect { width, height, .. }) =
            (self.driver.generate(Object::Renderbuffer), size.into());
        gl.bind_renderbuffer(GL_RENDERBUFFER_OES, name);
        if self.driver.gl.accepts(|| gl.storage(GL_RENDERBUFFER_OES, format, width, height)) {
            return Ok(name);
        }
        self.driver.delete(Object::Renderbuffer, name);
        Err(OutOfMemory)
    }

    pub fn delete_renderbuffer(&mut self, id: RenderbufferId) {
        match self.renderbuffers.remove(&id) {
            Some((Object::Texture, name)) => self.delete_texture(TextureId(name)),
            Some((kind, name)) => self.discard(kind, name),
            None => {}
        }
    }

    /// The way to a source that cannot be bound in the current context.
    pub fn detour(&self, source: &Target) -> Option<(&dyn EglSurfaces, usize)> {
        match (source, &self.surfaces) {
            (&Target::Driver { surface, .. }, Surfaces::Egl(egl)) if !egl.is_current(surface) => {
                Some((&**egl, surface))
            }
            _ => None,
        }
    }

    pub fn read_pixels(&mut self, source: &Target, area: Rect, pixels: &mut [Rgba8]) {
        if !self.bind_target(source) {
            return;
        }
        let Rect { x, y, width, height } = area;
        let (gl, to) = (&self.driver.gl, pixels[..area.size().area()].as_mut_ptr().cast());
        // SAFETY: there is room for the area, whose rows need no padding.
        let mut read =
            || unsafe { gl.read_pixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, to) };
        match self.detour(source) {
            Some((egl, surface)) => egl.visit(surface, &mut read),
            None => read(),
        }
    }
}
