"""What each subject's figures show, one module for each."""
