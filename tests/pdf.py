import pypdfium2


def pdf_pages(content):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(content)]


def pdf_text(content):
    return " ".join(pdf_pages(content))
