;; For Eglot, which is part of Emacs 29. Load this from your init file.  -*- lexical-binding: t -*-
(add-to-list 'auto-mode-alist '("\\.\\(dtd\\|ent\\)\\'" . sgml-mode))
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '((nxml-mode sgml-mode) . ("dtdcheck" "lsp"))))
(add-hook 'nxml-mode-hook #'eglot-ensure)
(add-hook 'sgml-mode-hook #'eglot-ensure)
