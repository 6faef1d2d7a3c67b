Option Explicit

Private isEdited As Boolean

Private Sub Workbook_Open()
    WeibullOpened
End Sub

Private Sub Workbook_Activate()
    WeibullOpened
End Sub

Private Sub Workbook_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    isEdited = True
End Sub

' AutoSave saves after every edit, so with it the results are kept on closing, and only by someone who has edited.
Private Sub Workbook_BeforeSave(ByVal SaveAsUI As Boolean, Cancel As Boolean)
    If WeibullAutoSaves(Application.ThisWorkbook) And Not SaveAsUI Then Exit Sub
    WeibullSaving
    WeibullKeepResults
End Sub

Private Sub Workbook_BeforeClose(Cancel As Boolean)
    If isEdited And WeibullAutoSaves(Application.ThisWorkbook) Then WeibullKeepResults
End Sub
