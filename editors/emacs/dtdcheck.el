;; For Eglot, which is part of Emacs 29. Load this from your init file.  -*- lexical-binding: t -*-
(add-to-list 'auto-mode-alist '("\\.\\(dtd\\|ent\\)\\'" . sgml-mode))
(add-to-list 'auto-mode-alist '("\\.\\(dbk\\|dita\\|ditamap\\|nxml\\)\\'" . nxml-mode))
;; Go and Modula-2 have .mod files too, so a module is told by how it starts.
(defun dtdcheck-module-p ()
  "Whether the buffer is a module of a DTD."
  (and buffer-file-name
       (string-suffix-p ".mod" buffer-file-name)
       (looking-at-p "[ \t\r\n]*<[!?]")))
(add-to-list 'magic-mode-alist '(dtdcheck-module-p . sgml-mode))
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '((nxml-mode sgml-mode) . ("dtdcheck" "lsp"))))
(add-hook 'nxml-mode-hook #'eglot-ensure)
(add-hook 'sgml-mode-hook #'eglot-ensure)
