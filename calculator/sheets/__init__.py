"""Problem sheets: class lists, variants, the key, PDFs and exports."""
