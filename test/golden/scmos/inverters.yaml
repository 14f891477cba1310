version: 1
technology: scmos
variants: [SCN4M_SUBM.*, SCN4ME_SUBM.*]
options:
  contacts: alternative # The simple rules ask for 1.5 lambda around a contact.
expect: clean
