"""PDFs, typeset by Typst. Everything reaches the templates as JSON, never as markup."""
