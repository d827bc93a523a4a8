//! Multisampling: its fragment operations (section 4.1.3), and what its three extensions for
//! framebuffer objects add.

#![forbid(unsafe_code)]

use super::error::{Error, Result};
use super::framebuffers::FramebufferTarget;
use super::value::saturate;
use super::{Context, Drawable, assign};
use crate::draw::{Multisample, SampleCoverage};
use crate::gl::GLsizei;
use crate::image::{Attachments, BaseFormat, ColorAttachment, Rect, Target};

/// The extension through which an image got its samples.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum MultisampleExtension {
    /// The program resolves the image, and cannot read it.
    #[default]
    Apple,
    /// Reading resolves the image.
    Ext,
    /// As `Ext`, with constants of its own.
    Img,
}

/// The samples of a renderbuffer, or of a texture's attachment. The default is none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Samples {
    pub count: u8,
    pub extension: MultisampleExtension,
}

impl Samples {
    pub fn are_from(self, extension: MultisampleExtension) -> bool {
        self.count > 0 && self.extension == extension
    }
}

fn base_format(drawable: &Drawable) -> BaseFormat {
    if drawable.format.color.channel_bits()[3] == 0 { BaseFormat::Rgb } else { BaseFormat::Rgba }
}

impl Context {
    /// What a request for at least `wanted` samples gets.
    pub fn samples(&self, wanted: GLsizei, extension: MultisampleExtension) -> Result<Samples> {
        let counts = self.features().off_screen_samples;
        let count = usize::try_from(wanted).ok().and_then(|wanted| counts.round_up(wanted));
        let refusal = || Error::value("samples", wanted, "must be from 0 to GL_MAX_SAMPLES_EXT");
        Ok(Samples { count: count.ok_or_else(refusal)?, extension })
    }

    pub fn set_sample_coverage(&mut self, value: f32, invert: bool) {
        let coverage = SampleCoverage { value: saturate(value), invert };
        self.stale.raster |= assign(&mut self.fragment.sample_coverage, coverage);
    }

    pub(super) fn multisample_state(&self, drawable: &Drawable) -> Option<Multisample> {
        let on = &self.switches;
        (on.multisample && drawable.format.samples > 0).then(|| Multisample {
            alpha_to_coverage: on.alpha_to_coverage,
            alpha_to_one: on.alpha_to_one,
            coverage: on.sample_coverage.then_some(self.fragment.sample_coverage),
        })
    }

    /// `glResolveMultisampleFramebufferAPPLE`.
    pub fn resolve_multisample_framebuffer(&mut self) -> Result {
        let mut shared = self.member.lock();
        let source = self.complete_surface(FramebufferTarget::Read, &shared)?;
        let destination = self.complete_surface(FramebufferTarget::Draw, &shared)?;
        let whole = Rect::from(source.target.size());
        let rules = [
            (source.format.samples > 0, "the read framebuffer is not multisampled"),
            (destination.format.samples == 0, "the draw framebuffer is multisampled"),
            (source.target.has_color(), "the read framebuffer has no colour attachment"),
            (destination.target.has_color(), "the draw framebuffer has no colour attachment"),
            (destination.target.size() == whole.size(), "the framebuffers differ in size"),
        ];
        if let Some((_, reason)) = rules.into_iter().find(|(holds, _)| !holds) {
            return Err(Error::operation(reason));
        }
        let area =
            if self.switches.scissor_test { self.fragment.scissor.intersect(whole) } else { whole };
        let (from, format) = (source.target.for_reading(), base_format(&source));
        let backend = shared.renderer.flush_queue();
        Ok(match destination.target {
            _ if area.is_empty() || from == destination.target.for_reading() => Ok(()),
            Target::Offscreen(Attachments {
                color: Some(ColorAttachment::Image(image)), ..
            }) if base_format(&destination) == format => {
                backend.copy_to_image(&from, area, image, [area.x, area.y], format)
            }
            _ => backend.blit(&from, &destination.target, area, format),
        }?)
    }
}
