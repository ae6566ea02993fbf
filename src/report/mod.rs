//! Findings and proofs as text, JSON and other formats. Decides nothing.
