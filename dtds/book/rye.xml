<chapter id="rye"><title>Rye</title></chapter>
