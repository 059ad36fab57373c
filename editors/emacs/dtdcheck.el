;; For Eglot, which is part of Emacs. Load this from your init file.  -*- lexical-binding: t -*-

;; Eglot serves every mode that derives from one that it is given, and HTML's derive from `sgml-mode'.
(define-derived-mode dtdcheck-sgml-mode sgml-mode "SGML"
  "Major mode for DTDs and SGML documents, which dtdcheck checks.")
(add-to-list 'major-mode-remap-alist '(sgml-mode . dtdcheck-sgml-mode))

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
  (add-to-list 'eglot-server-programs '((nxml-mode dtdcheck-sgml-mode) . ("dtdcheck" "lsp"))))
(add-hook 'nxml-mode-hook #'eglot-ensure)
(add-hook 'dtdcheck-sgml-mode-hook #'eglot-ensure)
