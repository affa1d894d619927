"""A shelf life over batches, as the ICH Q1E guideline has it."""
