//! Texture units and what is bound to them (section 3.7).

#![forbid(unsafe_code)]

mod arguments;
mod completeness;
mod compressed;
mod copy;
mod environment;
mod formats;
mod images;
mod mipmaps;
mod object;
mod parameters;
mod storage;
mod upload;

pub use arguments::{ImageDefinition, SubImage};
pub use completeness::Unusable;
pub use object::{ImageInfo, InternalFormat, Subresource, Texture, is_power_of_two};

use self::completeness::SampledTexture;
use self::environment::Environment;
use super::error::{Result, parse};
use super::framebuffers::Attachment;
use super::objects::{Handle, Table};
use super::{Context, Error, Params, Value, assign};
use crate::draw::{MAX_TEXTURE_UNITS, TexGen, TextureUnit};
use crate::gl::*;
use crate::image::{Target, TextureKind};

pub const MAX_LOD_BIAS: f32 = 16.0;

gl_enum! {
    enum GeneratedCoords {
        Str = GL_TEXTURE_GEN_STR_OES,
    }

    enum TexGenParameter {
        Mode = GL_TEXTURE_GEN_MODE_OES,
    }
}

/// One target of one unit.
pub struct Binding {
    pub texture: Handle<Texture>,
    pub enabled: bool,
}

pub struct Unit {
    pub flat: Binding,
    pub cube: Binding,
    environment: Environment,
    pub generates_coords: bool,
    pub texgen: TexGen,
}

impl Unit {
    #[inline]
    fn bound(&self, kind: TextureKind) -> &Handle<Texture> {
        match kind {
            TextureKind::Flat => &self.flat.texture,
            TextureKind::Cube => &self.cube.texture,
        }
    }

    #[inline]
    fn binding(&mut self, kind: TextureKind) -> &mut Binding {
        match kind {
            TextureKind::Flat => &mut self.flat,
            TextureKind::Cube => &mut self.cube,
        }
    }

    /// A cube map takes precedence, even when it is incomplete.
    #[inline]
    pub fn enabled_texture(&self) -> Option<&Handle<Texture>> {
        [&self.cube, &self.flat].into_iter().find(|it| it.enabled).map(|it| &it.texture)
    }
}

pub struct Texturing {
    pub units: [Unit; MAX_TEXTURE_UNITS],
    pub active: usize,
    /// The textures named 0, which each context has to itself.
    default_flat: Handle<Texture>,
    default_cube: Handle<Texture>,
}

impl Texturing {
    pub fn new(textures: &mut Table<Texture>) -> Self {
        let default_flat = textures.make_default(Texture::new(TextureKind::Flat));
        let default_cube = textures.make_default(Texture::new(TextureKind::Cube));
        let unit = |_| Unit {
            flat: Binding { texture: default_flat.clone(), enabled: false },
            cube: Binding { texture: default_cube.clone(), enabled: false },
            environment: Environment::default(),
            generates_coords: false,
            texgen: TexGen::ReflectionMap,
        };
        Self { units: std::array::from_fn(unit), active: 0, default_flat, default_cube }
    }

    #[inline]
    pub fn active(&self) -> &Unit {
        &self.units[self.active]
    }

    #[inline]
    pub fn active_mut(&mut self) -> &mut Unit {
        &mut self.units[self.active]
    }

    fn default_texture(&self, kind: TextureKind) -> &Handle<Texture> {
        match kind {
            TextureKind::Flat => &self.default_flat,
            TextureKind::Cube => &self.default_cube,
        }
    }
}

impl Context {
    pub fn set_active_texture(&mut self, texture: GLenum) -> Result {
        self.texturing.active = self.features().texture_unit(texture)?;
        self.transform.select(self.texturing.active);
        Ok(())
    }

    pub fn gen_textures(&mut self, names: &mut [GLuint]) -> Result {
        self.member.lock().textures.generate(names)
    }

    pub fn is_texture(&self, name: GLuint) -> bool {
        self.member.lock().textures.find(name).is_some()
    }

    #[inline]
    pub fn bind_texture(&mut self, target: GLenum, name: GLuint) -> Result {
        let kind = self.features().parse("target", target)?;
        let textures = &mut self.member.lock_objects().textures;
        // The name alone does not tell: another context may have deleted and reused it.
        if textures.find(name) == Some(self.texturing.active().bound(kind)) {
            return Ok(());
        }
        let named = textures.find_or_make(name, || Texture::new(kind))?;
        let handle = named.unwrap_or_else(|| self.texturing.default_texture(kind).clone());
        if textures[&handle].kind != kind {
            let rule = "that texture was first bound to another target";
            return Err(Error::value("texture", name, rule).into_operation());
        }
        let binding = self.texturing.active_mut().binding(kind);
        self.stale.raster |= assign(&mut binding.texture, handle) && binding.enabled;
        Ok(())
    }

    pub fn delete_textures(&mut self, names: &[GLuint]) {
        let mut shared = self.member.lock();
        for &name in names {
            let Some(deleted) = shared.textures.delete(name) else { continue };
            let kind = shared.textures[&deleted].kind;
            let default = self.texturing.default_texture(kind).clone();
            for binding in self.texturing.units.iter_mut().map(|unit| unit.binding(kind)) {
                if binding.texture == deleted {
                    binding.texture = default.clone();
                    self.stale.raster = true;
                }
            }
            shared.detach(&self.framebuffers, |attachment| {
                matches!(attachment, Attachment::Texture(handle, ..) if *handle == deleted)
            });
        }
        shared.collect();
    }

    pub fn set_tex_gen(&mut self, coord: GLenum, pname: GLenum, params: Params) -> Result {
        self.get_tex_gen(coord, pname)?;
        self.stale.vertex |= assign(&mut self.texturing.active_mut().texgen, params.choice()?);
        Ok(())
    }

    pub fn get_tex_gen(&self, coord: GLenum, pname: GLenum) -> Result<Value> {
        self.features().parse::<GeneratedCoords>("coord", coord)?;
        parse::<TexGenParameter>("pname", pname)?;
        Ok(self.texturing.active().texgen.into())
    }

    /// Fills in the units that are enabled and have a usable texture.
    pub(super) fn resolve_units(
        &self,
        target: &Target,
        textures: &Table<Texture>,
        resolved: &mut [Option<TextureUnit>; MAX_TEXTURE_UNITS],
    ) {
        let drawn_to = target.image();
        let mut usable = [None; MAX_TEXTURE_UNITS];
        for (usable, unit) in usable.iter_mut().zip(&self.texturing.units) {
            if let Some(handle) = unit.enabled_texture() {
                *usable = textures[handle].for_sampling(self.features(), drawn_to).ok();
            }
        }
        for (number, (resolved, unit)) in resolved.iter_mut().zip(&self.texturing.units).enumerate()
        {
            let Some(SampledTexture { id, kind, sampling, format }) = usable[number] else {
                continue;
            };
            let (environment, is_usable) =
                (&unit.environment, |n: u8| usable[n as usize].is_some());
            *resolved = Some(TextureUnit {
                texture: id,
                kind,
                sampling,
                lod_bias: environment.lod_bias.clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS),
                combiner: environment.resolve(number as u8, format, &is_usable),
                coord_replace: environment.coord_replace && self.switches.point_sprite,
            });
        }
    }
}
