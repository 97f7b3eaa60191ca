//! The tensors of a safetensors file, read one at a time so that the model is never held twice.

use std::io::{self, Read, Seek, SeekFrom};

use candle_core::{DType, Device, Tensor};
use candle_nn::{LayerNorm, Linear};
use safetensors::Dtype;
use safetensors::tensor::Metadata;

use super::{Config, Fault};
use crate::diagnostic::wording::grouped;

/// The format's own limit.
const MOST_HEADER_BYTES: u64 = 100_000_000;

pub(super) struct Weights<R> {
    contents: R,
    header: Metadata,
    /// Where the header ends.
    start: u64,
}

impl<R: Read + Seek> Weights<R> {
    pub fn new(mut contents: R) -> Result<Self, Fault> {
        let length = contents.seek(SeekFrom::End(0)).map_err(|error| error.to_string())?;
        let first = read(&mut contents, 0, length.min(8) as usize).map_err(|error| error.to_string())?;
        if first == b"version " {
            return Err("it is only a Git LFS pointer; `git lfs pull` fetches the weights".into());
        }
        let header_length = (first.try_into().ok().map(u64::from_le_bytes))
            .filter(|&header_length| header_length <= MOST_HEADER_BYTES.min(length - 8))
            .ok_or("it is damaged, or is not in the safetensors format")?;
        let header = read(&mut contents, 8, header_length as usize).map_err(|error| error.to_string())?;
        let header: Metadata =
            serde_json::from_slice(&header).map_err(|error| format!("its header is damaged ({error})"))?;
        let start = 8 + header_length;
        let expected = start.saturating_add(header.data_len() as u64);
        if length != expected {
            let (length, expected) = (grouped(length), grouped(expected));
            return Err(format!("it is damaged: it has {length} bytes, and should have {expected}"));
        }
        Ok(Self { contents, header, start })
    }

    /// The tensor in single precision, whichever it was saved in.
    pub fn tensor(&mut self, name: &str, shape: &[usize]) -> Result<Tensor, Fault> {
        let info = (self.header.info(name).or_else(|| self.header.info(&format!("transformer.{name}"))))
            .ok_or_else(|| format!("it has no tensor `{name}`, which config.json calls for"))?;
        if info.shape != shape {
            return Err(format!(
                "`{name}` has the shape {:?}, but config.json calls for {shape:?}",
                info.shape
            ));
        }
        let kind = match info.dtype {
            Dtype::F32 => DType::F32,
            Dtype::F16 => DType::F16,
            Dtype::BF16 => DType::BF16,
            other => return Err(format!("`{name}` holds {other:?}, and not F32, F16 or BF16")),
        };
        let (from, to) = info.data_offsets;
        let bytes = read(&mut self.contents, self.start + from as u64, to - from)
            .map_err(|error| error.to_string())?;
        Tensor::from_raw_buffer(&bytes, kind, shape, &Device::Cpu)
            .and_then(|tensor| tensor.to_dtype(DType::F32))
            .map_err(|error| error.to_string())
    }

    pub fn norm(&mut self, name: &str, config: &Config) -> Result<LayerNorm, Fault> {
        let weight = self.tensor(&format!("{name}.weight"), &[config.width])?;
        Ok(LayerNorm::new(weight, self.tensor(&format!("{name}.bias"), &[config.width])?, config.epsilon))
    }

    /// GPT-2 stores these with a row for each input, where candle has one for each output.
    pub fn linear(&mut self, name: &str, inputs: usize, outputs: usize) -> Result<Linear, Fault> {
        let weight = self.tensor(&format!("{name}.weight"), &[inputs, outputs])?;
        let bias = self.tensor(&format!("{name}.bias"), &[outputs])?;
        Ok(Linear::new(weight.t().map_err(|error| error.to_string())?, Some(bias)))
    }
}

fn read(contents: &mut (impl Read + Seek), start: u64, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    contents.seek(SeekFrom::Start(start))?;
    contents.read_exact(&mut bytes)?;
    Ok(bytes)
}
