<chapter id="rye"><title>Spelt</title></chapter>
