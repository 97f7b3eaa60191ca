//! Tables, graphs and pictures for the systems of the paper.
