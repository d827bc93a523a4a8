//! `glTexParameter` and its query (section 3.7.5).

use crate::draw::Wrap;
use crate::gl::*;
use crate::state::error::{Error, Result, not_negative, within};
use crate::state::lenient::Leniency;
use crate::state::{Context, Params, Value, assign};

gl_enum! {
    enum TextureParameter {
        MinFilter = GL_TEXTURE_MIN_FILTER,
        MagFilter = GL_TEXTURE_MAG_FILTER,
        WrapS = GL_TEXTURE_WRAP_S,
        WrapT = GL_TEXTURE_WRAP_T,
        GenerateMipmap = GL_GENERATE_MIPMAP,
        CropRectangle = GL_TEXTURE_CROP_RECT_OES,
        MaxLevel = GL_TEXTURE_MAX_LEVEL_APPLE,
        MaxAnisotropy = GL_TEXTURE_MAX_ANISOTROPY_EXT,
        Immutable = GL_TEXTURE_IMMUTABLE_FORMAT_EXT,
    }
}

impl Context {
    fn wrap_mode(&self, params: Params) -> Result<Wrap> {
        let (features, mode) = (self.features(), params.constant()?);
        let relaxed = || (mode == GL_CLAMP).then_some(Wrap::ClampToEdge);
        features.or_lenient(features.parse("param", mode), Leniency::Clamp, relaxed)
    }

    pub fn set_tex_parameter(&mut self, target: GLenum, pname: GLenum, params: Params) -> Result {
        use TextureParameter::*;
        let features = self.features();
        let handle = self.texturing.active().bound(features.parse("target", target)?);
        let parameter = match features.parse("pname", pname) {
            Ok(parameter) => parameter,
            Err(error) => {
                let is_default_base = pname == GL_TEXTURE_BASE_LEVEL && params.is_zero();
                return features.ignore_if(pname == GL_TEXTURE_PRIORITY || is_default_base, error);
            }
        };
        let mut shared = self.member.lock();
        let texture = &mut shared.textures[handle];
        let changed = match parameter {
            MinFilter => assign(&mut texture.sampling.min, params.choice()?),
            MagFilter => assign(&mut texture.sampling.mag, params.choice()?),
            WrapS => assign(&mut texture.sampling.wrap[0], self.wrap_mode(params)?),
            WrapT => assign(&mut texture.sampling.wrap[1], self.wrap_mode(params)?),
            MaxLevel => {
                let [level] = params.integers()?;
                assign(&mut texture.max_level, not_negative("param", level)? as u32)
            }
            MaxAnisotropy => {
                texture.max_anisotropy = within("param", params.number()?, 1.0..=f64::INFINITY)?;
                let taps = (texture.max_anisotropy.ceil() as u8).min(features.caps.max_anisotropy);
                assign(&mut texture.sampling.anisotropy, taps)
            }
            GenerateMipmap => return params.flag().map(|flag| texture.generates_mipmaps = flag),
            CropRectangle => return params.integers().map(|crop| texture.crop = crop),
            Immutable => return Err(Error::enumerant("pname", pname, "that can only be queried")),
        };
        shared.bump_revision_if(changed);
        Ok(())
    }

    pub fn get_tex_parameter(&self, target: GLenum, pname: GLenum) -> Result<Value> {
        use TextureParameter::*;
        let handle = self.texturing.active().bound(self.features().parse("target", target)?);
        let texture = &self.member.lock().textures[handle];
        Ok(match self.features().parse("pname", pname)? {
            MinFilter => texture.sampling.min.into(),
            MagFilter => texture.sampling.mag.into(),
            WrapS => texture.sampling.wrap[0].into(),
            WrapT => texture.sampling.wrap[1].into(),
            GenerateMipmap => Value::number(texture.generates_mipmaps),
            CropRectangle => Value::numbers(texture.crop),
            MaxLevel => Value::number(texture.max_level),
            MaxAnisotropy => Value::number(texture.max_anisotropy),
            Immutable => Value::number(texture.immutable_levels.is_some()),
        })
    }
}
