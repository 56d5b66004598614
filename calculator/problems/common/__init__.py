"""What the problems share: their base class, fields, figures and the drawing of variants."""
