//! Causes and repairs.
