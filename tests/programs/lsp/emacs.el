;; Uses the server through Eglot's own commands. emacs.sh runs it.  -*- lexical-binding: t -*-
(require 'eglot)
(require 'ert)

(setq eglot-confirm-server-edits nil
      eglot-sync-connect t
      create-lockfiles nil)

(defun trial-wait (is-so)
  "Do what Emacs does between keys, which batch mode leaves out, until IS-SO."
  (let ((deadline (time-add nil 30)))
    (while (and (not (funcall is-so)) (time-less-p nil deadline))
      (read-event nil nil 0.05)
      (mapc #'timer-event-handler (copy-sequence timer-idle-list))))
  (should (funcall is-so)))

(defun trial-open (name)
  (find-file name)
  (run-hooks 'post-command-hook)
  (when (eglot-managed-p) (flymake-start)))

(defun trial-wait-for-diagnostics (count)
  (trial-wait (lambda () (= (length (flymake-diagnostics)) count))))

(defun trial-has (text)
  (string-search text (buffer-string)))

(defun trial-choose (index)
  "Take that action from the menu at the first diagnostic, and return the menu."
  (goto-char (apply #'min (mapcar #'flymake-diagnostic-beg (flymake-diagnostics))))
  (let* ((last-nonmenu-event ?a)
         (titles nil)
         (completing-read-function
          (lambda (_prompt menu &rest _) (nth index (setq titles (all-completions "" menu))))))
    (call-interactively #'eglot-code-actions)
    titles))

(defmacro trial (name &rest body)
  "Define a test that has its own copy of the files, and so its own server."
  (declare (indent 1))
  `(ert-deftest ,name ()
     (let ((folder (expand-file-name ,(format "../%s/" name) command-line-default-directory)))
       (copy-directory command-line-default-directory folder nil t t)
       (with-temp-buffer
         (cd folder)
         ,@body))))

(trial each-kind-of-file-gets-diagnostics
  (dolist (name '("slips.xml" "ambiguous.dtd" "a.sgml" "a.sgm" "a.mod" "a.ent"
                  "a.dbk" "a.dita" "a.ditamap" "a.nxml"))
    (ert-info (name)
      (trial-open name)
      (trial-wait #'flymake-diagnostics))))

(trial a-file-may-name-its-mode
  (write-region "<!--\nLocal\sVariables:\nmode: sgml\nEnd:\n-->\n" nil "a.sgml" 'append)
  (trial-open "a.sgml")
  (trial-wait #'flymake-diagnostics))

(trial html-starts-no-server
  (trial-open "a.html")
  (should-not (eglot-managed-p)))

;; A server that is running takes each new buffer whose mode derives from one of its own.
(trial other-files-are-left-alone-by-a-running-server
  (trial-open "a.sgml")
  (should (eglot-managed-p))
  (dolist (name '("go.mod" "a.html"))
    (trial-open name)
    (should-not (eglot-managed-p)))
  (should (derived-mode-p 'html-mode))
  (should-not (equal (cdr (eglot--lookup-mode major-mode)) '("dtdcheck" "lsp"))))

(trial the-menu-has-a-quick-fix-and-all-the-fixes
  (trial-open "slips.xml")
  (trial-wait-for-diagnostics 3)
  (should (equal (cdr (trial-choose 0)) '("Make all the safe fixes")))
  (trial-wait-for-diagnostics 2)
  (trial-choose 1)
  (should (trial-has "<to size=\"big\"/><to size=\"small\"/><to size=\"big\"/>"))
  (trial-wait-for-diagnostics 0))

(trial a-model-is-fixed
  (trial-open "ambiguous.dtd")
  (trial-wait-for-diagnostics 1)
  (trial-choose 0)
  (should (trial-has "(item, item?)")))

(trial a-value-is-completed
  (trial-open "a é.xml")
  (search-forward "</to>")
  (insert "<to size=\"sm\"/>")
  (search-backward "\"")
  (completion-at-point)
  (should (trial-has "😀</to><to size=\"small\"/>")))

(trial renaming-reaches-a-file-that-is-not-open
  (trial-open "a é.xml")
  (search-forward "<bo")
  (eglot-rename "text")
  (should (trial-has "😀</to><text/>"))
  (trial-open "memo.dtd")
  (should (trial-has "<!ELEMENT text ")))

(trial a-dtd-that-changes-on-disk-is-noticed
  (trial-open "slips.xml")
  (trial-wait-for-diagnostics 3)
  (write-region "<!ATTLIST memo date CDATA #REQUIRED>" nil "memo.dtd" 'append)
  (trial-wait-for-diagnostics 4))
